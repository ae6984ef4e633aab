from .errors import SpecError as SpecError
