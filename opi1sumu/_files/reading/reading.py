"""The former home of some names in `common.wording`."""

from opi1sumu._files.reading.common.wording import located as located
from opi1sumu._files.reading.common.wording import quoted as quoted
from opi1sumu._files.reading.common.wording import shown as shown
