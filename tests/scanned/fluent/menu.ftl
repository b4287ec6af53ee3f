# A comment
-place = Café
open = { "\u00D6" }ffnen
    .title = { -place }
heat = { $heat ->
    [0] 0 °C
   *[other] { NUMBER($heat) } °C
}
