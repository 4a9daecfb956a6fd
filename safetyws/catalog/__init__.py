"""The catalogs: what is known about batteries, as data files that a project can extend and override."""

from safetyws.catalog.catalogs import Catalogs, catalogs_from_files, load_catalogs

__all__ = ["Catalogs", "catalogs_from_files", "load_catalogs"]
