levels: 2
lanes: x
map: |
  ...+......+..
  ...+..#...+..
  ...+......+..
  +++L++++++L++
slot_code: "{x:02}-{y}-{z:A}"
max_unit_weight: [1000, 600]
handling: {load: 4, unload: 6, board: 3}
shuttle: {speed: 1.5, acceleration: 0.5, empty_speed: 2.0, turn: 2}
lift: {carries: pallets, buffer: 3}
blocked_slots: ["10-1-B"]
