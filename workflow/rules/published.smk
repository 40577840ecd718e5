# The five studies.
