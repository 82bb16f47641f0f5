"""The former path of `sixway.files.vacancies`."""

from sixway.files.vacancies import find_vacancies

__all__ = ["find_vacancies"]
