"""No."""
OPEN = "\xd6ffnen"  # "no"
show(r'''Café''', f"{heat:.1f} \N{DEGREE SIGN}C")
