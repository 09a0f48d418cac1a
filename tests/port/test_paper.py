import pytest

from minsk1.errors import RunError
from minsk1.port.paper import read_paper

PEAK = "         0 MAX R          3"
WORK = "         0 WORK N         1"
POINT = "         0 R(T)           3"
K = "           K*10^6   1000000"


@pytest.mark.parametrize(
    "lines",
    [
        [POINT],
        [PEAK, POINT, POINT],
        [PEAK, WORK, WORK],
        [PEAK, POINT, K, PEAK],
        [PEAK, POINT.replace("3", "A")],
        [PEAK, POINT + "0"],
        [PEAK, ""],
    ],
)
def test_a_line_out_of_place_or_form_is_a_fault(lines):
    with pytest.raises(RunError, match=f"line {len(lines)} of the paper"):
        read_paper(lines)
