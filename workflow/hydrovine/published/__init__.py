"""The five studies: synthetic stand-ins for their records, and checks of their printed numbers."""
