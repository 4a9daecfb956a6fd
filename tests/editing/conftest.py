from tests.command_lines import run

__all__ = ["run"]
