"""The Chairs tab in live Excel."""


def test_what_is_typed_stays_text_and_follows_its_talks_through_a_run_that_was_going(solved, run):
    talks = solved.value("Chairs", "I5")
    solved.click("optimise")
    solved.type("Chairs", "E5", "007")
    solved.type("Chairs", "H5", "Zoe Finch")
    run.finish()
    solved.messages()
    assert "Score" in solved.click("evaluate")
    table = solved.live().read("Chairs").rows
    (row,) = (row for row in table if row[4] == "007")
    assert (row[5], row[8]) == ("Zoe Finch", talks)
    assert any("007\nChair: Zoe Finch" in str(cell) for line in solved.live().read("Low-level").rows for cell in line)
    assert "Notes" not in solved.names
