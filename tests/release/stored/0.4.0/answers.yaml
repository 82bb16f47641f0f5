# How Sixway reads your exports. Give this file to any command as --answers FILE.
# The keys are those of the flags, and a flag overrides its key. An empty header means no column.
# `seen` lets Sixway say what has changed in a later export.
columns:
  items.id: id
  items.weight: weight
  goods.id: id
  goods.quantity: quantity
  goods.lot: lot
  stock.slot: Bin
  stock.id: Item
  stock.lot: Lot
  stock.expiry: Best before
  orders.id: id
  orders.time: time
  orders.direction: direction
  orders.quantity: quantity
  orders.lot: lot
held: [Q7]
seen:
  items: [id, weight]
  goods: [id, lot, quantity]
  stock: [Bin, Item, Lot, Status, Best before]
  statuses: [F]
  orders: [time, direction, id, quantity, lot]
  directions: [out, in]
