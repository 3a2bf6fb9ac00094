from pathlib import Path

from cosp_xl.optimisers.search import compiled


def test_the_cache_is_in_the_users_own_folder_unless_another_is_named(tmp_path, monkeypatch):
    monkeypatch.delenv("NUMBA_CACHE_DIR", raising=False)
    monkeypatch.setattr(compiled, "user_cache_path", lambda *_, **__: tmp_path / "own")
    assert compiled.cache_folder() == tmp_path / "own"
    assert not any((tmp_path / "own").iterdir())
    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path / "named"))
    assert compiled.cache_folder() == tmp_path / "named"


def test_a_folder_that_refuses_is_tried_once_and_the_search_still_runs(tmp_path, monkeypatch):
    tries = []
    usual = Path.open

    def refusing(path, *arguments, **options):
        if path.parent == tmp_path:
            tries.append(path)
            raise PermissionError
        return usual(path, *arguments, **options)

    monkeypatch.setenv("NUMBA_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(Path, "open", refusing)
    assert compiled.entry_point(lambda number: number + 1)(1) == 2
    assert len(tries) == 1
    assert not any(tmp_path.iterdir())
