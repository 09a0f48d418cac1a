import pytest

from minsk1.errors import InputError
from tests.formats.plans.samples import Reader


@pytest.fixture
def read(tmp_path):
    return Reader(tmp_path)


@pytest.fixture
def refusal(read):
    """The message with which a file is refused."""

    def message(*arguments, **options):
        with pytest.raises(InputError) as refused:
            read(*arguments, **options)
        return str(refused.value)

    return message
