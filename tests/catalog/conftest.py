import pytest


@pytest.fixture
def project(cli, tmp_path):
    """An empty project. Calling it runs a command there."""

    class Project:
        root = tmp_path / "battery"

        def __call__(self, *arguments, code=0):
            return cli("-C", self.root, *arguments, code=code)

        def write(self, name, text):
            (self.root / name).parent.mkdir(exist_ok=True)
            (self.root / name).write_text(text, encoding="utf-8")

        @property
        def model(self):
            from safetyws.store.loading import load_project

            return load_project(self.root).model

        @property
        def files(self):
            return {path: path.read_bytes() for path in self.root.rglob("*.yaml")}

    cli("init", Project.root)
    return Project()
