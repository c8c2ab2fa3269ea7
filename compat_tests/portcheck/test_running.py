"""Real code runs under the check as it does without it."""

import pytest

pytestmark = pytest.mark.usefixtures("forked_ports")


@pytest.mark.parametrize(
    "between",
    [
        "n = 2;",
        "for k = 1:2, v(k) = k; end",
        "h(2) = plot(1:3);",
        "n = 2; save kept n; load kept",
        "disp(1); fprintf('%d', 2); b = butter(2, 0.3); hold on",
        "try, error('no'); catch, end",
    ],
)
def test_tracing_leaves_ans_alone(compare, between):
    report = compare(f"sum([3 4]);\n{between}\ny = ans / 2;", {"y": 3.5})
    assert report.differences == {"y": 0}, report
