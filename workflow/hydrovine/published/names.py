"""The stand-ins that a sheet can name, kept apart so that checking a sheet imports little."""

STANDINS = ("shafaei2022", "shafaei2016", "moradzadeh2022", "amini2021", "khani2020")
