# A made-up pallet rack with three lifts. Lengths are in metres, times in seconds.
columns: 15
rows: 10
levels: 5
aisle_columns: [3, 8, 13] # each has a lift at its front
aisle_rows: [1]
cell: {length: 1.4, width: 1.1, height: 1.8}
shuttle: {speed: 1.5, acceleration: 0.5}
lift: {speed: 1.0, acceleration: 0.5}
max_weight: 400000 # kg, the whole rack
blocked_slots: [735, 750] # out of service
