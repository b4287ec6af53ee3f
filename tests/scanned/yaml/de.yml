# A comment
de:
  open: "\u00d6ffnen"
  more:
    - Café
    - '%{heat} °C'
