# A made-up pallet rack for orders.csv: two aisles, each with lanes 3 deep on both sides.
columns: 14
rows: 9
levels: 4
aisle_columns: [4, 11] # each has a lift at its front
aisle_rows: [1]
lanes: x
cell: {length: 1.4, width: 1.1, height: 1.8}
shuttle: {speed: 1.5, acceleration: 0.5}
lift: {speed: 1.0, acceleration: 0.5}
handling: {load: 5, unload: 5, board: 5} # seconds
