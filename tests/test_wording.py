"""Lists and counts as the messages and pages word them."""

import pytest

from safetyws.wording import counted, first_lines, listed, spanned


@pytest.mark.parametrize(
    ("names", "as_list", "as_series"),
    [
        ("", "", ""),
        ("A", "A", "A"),
        ("AB", "A and B", "A, B"),
        ("ABCD", "A, B, C and D", "A, B, C, D"),
        ("ABCDE", "A, B, C and 2 more", "A, B ... E (5)"),
    ],
)
def test_a_cut_list_counts_what_it_leaves_out(names, as_list, as_series):
    assert (listed(names), spanned(names)) == (as_list, as_series)


def test_cut_lines_say_how_to_see_the_rest():
    assert first_lines(["a", "b"], 2) == first_lines(["a", "b"], None) == ["a", "b"]
    assert first_lines(["a", "b", "c"], 1, "--all lists them") == ["a", "... and 2 more; --all lists them."]


def test_counts():
    assert [counted(count, "run") for count in (0, 1, 1200)] == ["0 runs", "1 run", "1,200 runs"]
