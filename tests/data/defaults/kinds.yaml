# More made-up cases: the same kinds under headers that no vocabulary has, and what each answer must give.
cases:
  # Columns without a role
  a mark under a foreign header:
    run: retrieve
    stock.csv: "Location,Item,Lot,Esto\n05-02-1,MILK,A,K\n05-03-1,MILK,B,\n"
    asks: Esto
  the unmarked rows are free:
    run: retrieve --where stock.Esto=
    stock.csv: "Location,Item,Lot,Esto\n05-02-1,MILK,A,K\n05-03-1,MILK,B,\n"
    leaves: [B]
  a row that --where excludes keeps its slot:
    run: put-away --where Owner=North
    stock.csv: "Location,Item,Owner\n05-02-1,MILK,South\n05-03-1,RICE,North\n"
    avoids: ["05-02-1", "04-02-1", "03-02-1", "02-02-1"]
  a mark on another article:
    run: retrieve
    stock.csv: "Location,Item,Lot,Esto\n05-02-1,MILK,A,\n05-03-1,TEA,B,K\n"
    leaves: [A]
  a mark on another article, with --strict:
    run: retrieve --strict
    stock.csv: "Location,Item,Lot,Esto\n05-02-1,MILK,A,\n05-03-1,TEA,B,K\n"
    asks: Esto
  a mark on the only pallet of an article:
    run: retrieve
    stock.csv: "Location,Item,Lot,Esto\n05-02-1,MILK,A,K\n05-03-1,TEA,B,\n"
    asks: Esto
  an unknown status on a pallet in the way:
    run: retrieve
    stock.csv: "Location,Item,Lot,Status\n05-02-1,MILK,A,OK\n04-02-1,TEA,B,ZX\n"
    asks: ZX
  one unknown status throughout:
    run: retrieve
    stock.csv: "Location,Item,Lot,Status\n05-02-1,MILK,A,Contaminated\n"
    asks: Contaminated
  amounts under a foreign header:
    run: retrieve
    stock.csv: "Location,Item,Lot,Varattu\n05-02-1,MILK,A,40\n05-03-1,MILK,B,0\n"
    asks: Varattu
  only stock with none reserved is free:
    run: retrieve --where stock.Varattu=0
    stock.csv: "Location,Item,Lot,Varattu\n05-02-1,MILK,A,40\n05-03-1,MILK,B,0.00\n"
    leaves: [B]
  a pallet that is reserved in part:
    run: retrieve
    stock.csv: "Location,Item,Lot,Quantity,Available\n05-02-1,MILK,A,48,40\n05-03-1,MILK,B,48,48\n"
    asks: Available
  the amount that is free is named:
    run: retrieve --column stock.available=Vapaa
    stock.csv: "Location,Item,Lot,Quantity,Vapaa\n05-02-1,MILK,A,48,40\n05-03-1,MILK,B,48,48\n"
    leaves: [B]
  the amount in the bin is named:
    run: retrieve --column stock.on_hand=Saldo2
    stock.csv: "Location,Item,Lot,Saldo2\n05-02-1,MILK,A,0\n05-03-1,MILK,B,30\n"
    leaves: [B]
  closed bins are locked once that is said:
    run: put-away --where "stock.No putaway=no"
    stock.csv: "Location,Item,Quantity,No putaway\n02-02-1,,0,yes\n05-03-1,MILK,1,no\n"
    avoids: ["02-02-1", "03-02-1", "04-02-1", "05-02-1"]
    stock_has: locked and empty
  two warehouses in one list:
    run: retrieve
    stock.csv: "Warehouse,Location,Item,Lot\nW2,05-02-1,MILK,A\nW1,05-02-1,MILK,B\n"
    asks: Warehouse
  one of two warehouses:
    run: retrieve --where Warehouse=W1
    stock.csv: "Warehouse,Location,Item,Lot\nW2,05-02-1,MILK,A\nW1,05-02-1,MILK,B\n"
    leaves: [B]
  sizes of one item:
    run: retrieve
    stock.csv: "Location,Item,Size,Lot\n05-02-1,SHIRT,S,A\n05-03-1,SHIRT,M,B\n"
    picks.csv: "Item,Size,Pallets\nSHIRT,M,1\n"
    asks: --variant
  an article of two columns:
    run: retrieve --variant Size
    stock.csv: "Location,Item,Size,Lot\n05-02-1,SHIRT,S,A\n05-03-1,SHIRT,M,B\n"
    picks.csv: "Size,Item,Pallets\nM,SHIRT,1\n"
    leaves: [B]
    stock_has: SHIRT/S
  a pick's lot under a foreign header:
    run: retrieve
    picks.csv: "Item,Erä,Pallets\nMILK,B,1\n"
    asks: Erä
  a pick's status under a foreign header:
    run: retrieve
    stock.csv: "Location,Item,Lot\n05-02-1,MILK,A\n05-03-1,TEA,B\n"
    picks.csv: "Item,Pallets,Tila\nMILK,1,Avoin\nTEA,1,Peruttu\n"
    asks: Peruttu
  --where on a delivery:
    run: put-away --where Tila=Saapunut
    delivery.csv: "Item,Pallets,Tila\nTEA,1,Saapunut\nRICE,99,Tulossa\n"
    stock_has: TEA

  # Dates
  an expired lot under a foreign header:
    run: retrieve
    stock.csv: "Location,Item,Lot,Parasta ennen\n05-02-1,MILK,A,2024-11-01\n05-03-1,TEA,B,2039-03-01\n"
    asks: Parasta ennen
  six digits need an order:
    run: retrieve --today 2026-06-01
    stock.csv: "Location,Item,Lot,MHD\n05-02-1,MILK,A,031228\n05-03-1,MILK,B,060127\n"
    asks: --dates
  six digits that have lost their zero:
    run: retrieve --dates dmy --today 2026-06-01
    stock.csv: "Location,Item,Lot,MHD\n05-02-1,MILK,A,31228\n05-03-1,MILK,B,60127\n"
    leaves: [B]
  a spreadsheet's day numbers:
    run: retrieve --today 2027-01-02
    stock.csv: "Location,Item,Lot,MHD\n05-02-1,MILK,A,46388\n05-03-1,MILK,B,46389\n"
    leaves: [B]
  day and month decide whether it has expired:
    run: retrieve --today 2027-05-01
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,03/08/2027\n"
    asks: --dates
  a guessed date stays as it was written:
    run: put-away
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,03/08/2039\n"
    stock_has: 03/08/2039
  an unreadable date stays as it was written:
    run: put-away
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,2039-02-31\n05-03-1,MILK,B,2039-03-31\n"
    stock_has: "2039-02-31"
  the day of the pick counts:
    run: retrieve
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,2039-01-31\n05-03-1,MILK,B,2039-12-31\n"
    picks.csv: "Ship date,Item,Pallets\n2039-06-01,MILK,1\n"
    leaves: [B]
  the day of the order does not:
    run: retrieve
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,2024-11-01\n05-03-1,MILK,B,2039-12-31\n"
    picks.csv: "Order date,Item,Pallets\n2024-06-01,MILK,1\n"
    leaves: [B]
  a past date that may not be the pick's:
    run: retrieve
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,2024-11-01\n05-03-1,MILK,B,2039-12-31\n"
    picks.csv: "Date,Item,Pallets\n2024-06-01,MILK,1\n"
    asks: has expired since
  a slot with two lots keeps both:
    run: put-away
    stock.csv: "Location,Item,Lot\n05-02-1,MILK,A\n05-02-1,MILK,B\n"
    stock_has: "MILK,A,10,5,2,1,05-02-1\nMILK,B,10,5,2,1,05-02-1"
  one expired lot holds its whole pallet:
    run: retrieve
    stock.csv: "Location,Item,Lot,Expiry\n05-02-1,MILK,A,2039-01-31\n05-02-1,MILK,B,2024-01-31\n05-03-1,MILK,C,2039-12-31\n"
    leaves: [C]

  # Limits and racks
  an unmeasured pallet is not moved to a lower level:
    run: retrieve
    rack.yaml: "lanes: x\nlevels: 3\nslot_code: '{x:02}-{y:02}-{z}'\nmax_unit_height: [2, 1, 2]\nmap: |\n  +..\n  L++\n"
    stock.csv: "Location,Item,Lot\n03-02-1,MILK,A\n02-02-1,SUGAR,B\n"
    levels: [1, 3]
  a case's weight beside the cases of a pallet:
    run: put-away
    rack.yaml: "lanes: x\nlevels: 2\nslot_code: '{x:02}-{y:02}-{z}'\nmax_unit_weight: [500, 1200]\nmap: |\n  +....\n  +....\n  L++++\n"
    stock.csv: "Location,Item\n"
    delivery.csv: "Item,Pallets,Weight,Cases per pallet\nSUGAR,2,12,60\n"
    asks: Cases per pallet
  a pallet weighs all its cases:
    run: put-away --column "per_slot=Cases per pallet"
    rack.yaml: "lanes: x\nlevels: 2\nslot_code: '{x:02}-{y:02}-{z}'\nmax_unit_weight: [500, 1200]\nmap: |\n  +....\n  +....\n  L++++\n"
    stock.csv: "Location,Item\n"
    delivery.csv: "Item,Pallets,Weight,Cases per pallet\nSUGAR,2,12,60\n"
    levels: [2]
    stock_has: "720.0\nSUGAR"
  a rack in which every slot can be reached:
    run: retrieve
    rack.yaml: "columns: 5\nrows: 4\nlevels: 1\naisle_columns: [1]\nlanes: none\nslot_code: '{x:02}-{y:02}-{z}'\n"
    leaves: [A]
  a rack in which every slot touches an aisle:
    run: retrieve
    rack.yaml: "columns: 6\nrows: 4\nlevels: 1\naisle_columns: [1, 4, 6]\nslot_code: '{x:02}-{y:02}-{z}'\n"
    leaves: [A]
  a floor without levels:
    run: retrieve
    rack.yaml: "columns: 5\nrows: 4\naisle_columns: [1]\nlanes: x\nslot_code: '{x:02}-{y:02}-{z}'\n"
    asks: levels

  # Quantities
  pieces as in the stock:
    run: retrieve
    stock.csv: "Location,Item,Lot,Qty\n05-02-1,MILK,A,48\n05-03-1,MILK,B,48\n05-04-1,MILK,C,48\n"
    picks.csv: "Item,Qty\nMILK,3\n"
    asks: --pieces
  as many pallets as the pieces need:
    run: retrieve --pieces
    stock.csv: "Location,Item,Lot,Qty\n05-02-1,MILK,A,48\n05-03-1,MILK,B,48\n05-04-1,MILK,C,48\n"
    picks.csv: "Item,Qty,UoM\nMILK,3,CS\nMILK,45,CS\nMILK,1,CS\n"
    leaves: [A, B]
  a unit of measure that is the pallet:
    run: retrieve
    stock.csv: "Location,Item,Lot,Qty\n05-02-1,MILK,A,48\n05-03-1,MILK,B,48\n"
    picks.csv: "Item,Qty,UoM\nMILK,2,PAL\n"
    leaves: [A, B]
  pallets beside their cases:
    run: retrieve
    picks.csv: "Item,Cases,Pallets\nMILK,96,2\n"
    leaves: [A, B]
  a delivery in cases:
    run: put-away
    delivery.csv: "Item,Cases\nTEA,6\n"
    asks: Cases
  a pallet behind another is fetched by its number:
    run: retrieve
    stock.csv: "Location,Item,Lot,SSCC\n05-02-1,MILK,A,P1\n04-02-1,MILK,A,P2\n05-03-1,MILK,B,P3\n"
    picks.csv: "Item,SSCC\nMILK,\nMILK,P1\nMILK,P2\n"
    leaves: [A, A, B]
  a pick that names its slot:
    run: retrieve
    picks.csv: "Location,Item\n05-03-1,MILK\n"
    leaves: [B]
  a named pallet on hold:
    run: retrieve
    stock.csv: "Location,Item,SSCC,Status\n05-02-1,MILK,P1,Blocked\n05-03-1,MILK,P2,OK\n"
    picks.csv: "Item,SSCC\nMILK,P1\n"
    asks: on hold

  # Histories
  a ledger of receipts alone:
    run: put-away --orders moves.csv --inbound all
    moves.csv: "Receipt date,Supplier,Item,Quantity\n2026-03-02,Alpine,TEA,8\n2026-03-03,Meadow,MILK,5\n"
    units: [13, 0]
  a stay under foreign headers:
    run: put-away --orders moves.csv
    moves.csv: "Item,Date,Lähti\nTEA,2026-03-02,2026-03-08\nTEA,2026-03-03,2026-03-09\nMILK,2026-03-04,\n"
    asks: date_out
  the date out is named:
    run: put-away --orders moves.csv --column orders.date_out=Lähti
    moves.csv: "Item,Date,Lähti\nTEA,2026-03-02,2026-03-08\nTEA,2026-03-03,2026-03-09\nMILK,2026-03-04,\n"
    units: [3, 2]
  blocks with titles:
    run: put-away --orders moves.csv
    moves.csv: "Receipts,,,,Issues,,\nDate,Item,Quantity,,Date,Item,Quantity\n2026-03-02,TEA,9,,2026-03-03,TEA,2\n2026-03-02,MILK,4,,2026-03-04,MILK,1\n,,,,2026-03-05,TEA,3\n"
    units: [13, 6]
  blocks with headers of their own:
    run: put-away --orders moves.csv
    moves.csv: "Date in,Item,Qty in,Date out,Item,Qty out\n2026-03-02,TEA,9,2026-03-03,TEA,2\n2026-03-02,MILK,4,2026-03-04,MILK,1\n,,,2026-03-05,TEA,3\n"
    units: [13, 6]
  blocks that say nothing:
    run: put-away --orders moves.csv
    moves.csv: "Date,Item,Quantity,Date,Item,Quantity\n2026-03-02,TEA,9,2026-03-03,TEA,2\n2026-03-02,MILK,4,2026-03-04,MILK,1\n"
    asks: block
  the second block is outbound:
    run: put-away --orders moves.csv --outbound 2 --column orders.direction=block
    moves.csv: "Date,Item,Quantity,Date,Item,Quantity\n2026-03-02,TEA,9,2026-03-03,TEA,2\n2026-03-02,MILK,4,2026-03-04,MILK,1\n"
    units: [13, 3]
  dates on a document's first line alone:
    run: put-away --orders moves.csv
    moves.csv: "Item,Quantity,Date\nTEA,2,2026-03-03\nMILK,1,\nMILK,2,2026-03-04\n"
    asks: --fill-down
  the total among cases and loose pieces:
    run: put-away --orders moves.csv --column orders.quantity=Total
    moves.csv: "Date,Item,Cases,Pieces,Total\n2026-03-03,TEA,1,2,5\n2026-03-04,MILK,0,1,1\n"
    units: [0, 6]
  order lines with all the usual columns:
    run: put-away --orders moves.csv
    moves.csv: "Order,Ship date,Customer,Supplier,Route,Shipment mode,Item,Quantity,Unit price\nSO-1,2026-03-02,Aho,Alpine,R1,Air,TEA,2,3\nSO-2,2026-03-03,Berg,Meadow,R2,Road,TEA,1,4\nSO-3,2026-03-04,Aho,Alpine,R1,Road,MILK,3,2\n"
    units: [0, 6]
  everything is asked together:
    run: retrieve
    rack.yaml: "lanes: x\nslot_code: '{x:02}-{y:02}-{z}'\nmap: |\n  +....\n  +....\n  L++++\n"
    stock.csv: "Location,Item,Lot,Status\n05-02-1,MILK,A,ZX\n"
    picks.csv: "Item,Qty,UoM\nMILK,3,CS\n"
    asks: there are 3 questions
  an expiry as month and year:
    run: retrieve
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,03/25\n05-03-1,MILK,B,11/39\n"
    leaves: [B]
  an expiry with the name of its month:
    run: retrieve
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,Mar-25\n05-03-1,MILK,B,Nov-39\n"
    leaves: [B]
  an expiry that is only a year:
    run: retrieve
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,2020\n05-03-1,MILK,B,2039\n"
    asks: Best before
  an expiry of four digits:
    run: retrieve
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,0325\n05-03-1,MILK,B,1139\n"
    asks: Best before
  days that are left:
    run: retrieve
    stock.csv: "Location,Item,Lot,Days to expiry\n05-02-1,MILK,A,-5\n05-03-1,MILK,B,300\n"
    asks: expired
  days that are left of good stock:
    run: retrieve
    stock.csv: "Location,Item,Lot,Days to expiry\n05-02-1,MILK,A,5\n05-03-1,MILK,B,300\n"
    leaves: [A]
  a shelf life beside the day of making:
    run: retrieve
    stock.csv: "Location,Item,Lot,生产日期,保质期\n05-02-1,MILK,A,2020-01-01,12个月\n05-03-1,MILK,B,2026-12-30,12个月\n"
    asks: 保质期
  a shelf life alone:
    run: retrieve
    stock.csv: "Location,Item,Lot,Shelf life\n05-02-1,MILK,A,365\n05-03-1,MILK,B,365\n"
    leaves: [A]
  the likely side of a yes or no comes first:
    run: retrieve
    stock.csv: "Location,Item,Lot,QC passed\n05-02-1,MILK,A,No\n05-03-1,MILK,B,Yes\n"
    asks: Say --where "stock.QC passed=Yes"
  no under a status:
    run: retrieve
    stock.csv: "Location,Item,Lot,Quality status\n05-02-1,MILK,A,No\n05-03-1,MILK,B,OK\n"
    asks: '"No"'
  no under a hold:
    run: retrieve
    stock.csv: "Location,Item,Lot,Hold status\n05-02-1,MILK,A,No\n05-03-1,MILK,B,No\n"
    leaves: [A]
  a failed lookup of a status:
    run: retrieve
    stock.csv: "Location,Item,Lot,Status\n05-02-1,MILK,A,#N/A\n05-03-1,MILK,B,OK\n"
    asks: '"#N/A"'
  no verdict where others have passed:
    run: retrieve
    stock.csv: "Location,Item,Lot,QC Status\n05-02-1,MILK,A,\n05-03-1,MILK,B,Passed\n"
    asks: (blank)
  nothing available of stock in kilograms:
    run: retrieve
    stock.csv: "Location,Item,Lot,Quantity,Available Quantity\n05-02-1,MILK,A,812.5,0\n05-03-1,MILK,B,790.5,790.5\n"
    asks: Say --column stock.available
  stock for a sales order:
    run: retrieve
    stock.csv: "Location,Item,Lot,Sales Order\n05-02-1,MILK,A,4711\n05-03-1,MILK,B,\n"
    asks: Sales Order
  a supplier's recall:
    run: retrieve
    stock.csv: "Location,Item,Lot,Supplier recall\n05-02-1,MILK,A,Yes\n05-03-1,MILK,B,No\n"
    asks: recall=No
  a remark in the description:
    run: retrieve
    stock.csv: "Location,Item,Lot,Description\n05-02-1,MILK,A,Milk (DAMAGED)\n05-03-1,MILK,B,Milk\n"
    asks: Description
  a dash for a quantity:
    run: retrieve
    stock.csv: "Location,Item,Lot,Quantity\n05-02-1,MILK,A,-\n05-03-1,MILK,B,48\n"
    asks: no amount
  a pick from a named bin:
    run: retrieve
    picks.csv: "Item,Pallets,Source Storage Bin\nMILK,1,05-03-1\n"
    asks: picks.slot
  one case on each line:
    run: retrieve
    stock.csv: "Location,Item,Lot,Qty,UoM\n05-02-1,MILK,A,48,CS\n05-03-1,MILK,B,48,CS\n"
    picks.csv: "Item,Qty,UoM\nMILK,1,CS\nMILK,1,CS\n"
    asks: whole units
  picked in cases and stocked in pieces:
    run: retrieve --pieces
    stock.csv: "Location,Item,Lot,Qty,UoM\n05-02-1,MILK,A,48,EA\n05-03-1,MILK,B,48,EA\n"
    picks.csv: "Item,Qty,UoM\nMILK,60,CS\n"
    asks: stocked in
  too few pieces:
    run: retrieve --pieces
    stock.csv: "Location,Item,Lot,Qty,UoM\n05-02-1,MILK,A,48,CS\n05-03-1,MILK,B,48,CS\n"
    picks.csv: "Item,Qty\nMILK,500\n"
    asks: 404 of 500 pieces
  fewer received than announced:
    run: put-away
    delivery.csv: "Item,Pallets,Received\nTEA,4,2\nRICE,3,3\n"
    asks: different quantities
  a line that is picked already:
    run: retrieve
    picks.csv: "Item,Pallets,Picked\nMILK,1,Yes\n"
    asks: Picked!=Yes
  nothing picked yet:
    run: retrieve
    picks.csv: "Item,Pallets,Picked\nMILK,1,0\n"
    leaves: [A]
  every line cancelled:
    run: retrieve --where picks.Status=Open
    picks.csv: "Item,Pallets,Status\nMILK,1,Cancelled\n"
    leaves: []
  picks of two warehouses:
    run: retrieve
    picks.csv: "Item,Pallets,Warehouse\nMILK,1,WH1\nMILK,1,WH2\n"
    asks: several warehouses
  blocks with numbered headers:
    run: put-away
    stock.csv: "Location,Item,Location 2,Item 2\n05-02-1,MILK,05-02-2,RICE\n05-03-1,MILK,05-03-2,RICE\n"
    stock_has: RICE
    avoids: [05-02-2, 05-03-2]
  a light weight beside a count of cases:
    run: put-away
    rack.yaml: "lanes: x\nlevels: 2\nmax_unit_weight: [1200, 500]\nmap: \"+..\\nL++\"\n"
    stock.csv: "slot,id,weight\n2,RICE,900\n"
    delivery.csv: "Item,Pallets,Weight,Cases\nSUGAR,1,20,48\n"
    asks: one case
  a pick whose day is past:
    run: retrieve
    stock.csv: "Location,Item,Lot,Best before\n05-02-1,MILK,A,2026-07-01\n05-03-1,MILK,B,2039-01-01\n"
    picks.csv: "Item,Pallets,Pick date\nMILK,1,2026-06-01\n"
    asks: is past
  a list of all bins without figures:
    run: retrieve
    stock.csv: "Location,Item,Lot\n05-02-2,,\n05-03-1,MILK,A\n"
    leaves: [A]
  a pallet that is partly blocked:
    run: retrieve
    stock.csv: "Location,Item,Lot,Qty,Status\n05-02-1,MILK,A,5,Available\n05-02-1,MILK,A,7,Blocked\n05-03-1,MILK,B,9,Available\n"
    leaves: [B]
  a cancelled line of a delivery:
    run: put-away
    delivery.csv: "Item,Pallets,Status\nTEA,1,Cancelled\nRICE,1,Received\n"
    asks: goods.Status!=Cancelled
  a delivery's own column is kept:
    run: put-away
    delivery.csv: "Item,Lot,Pallets,Owner\nTEA,T1,2,Q7\n"
    stock_has: Q7
  the same condition on the next day:
    run: retrieve --where stock.Status=Available
    stock.csv: "id,lot,slot,x,y,z,status\nMILK,A,10,5,2,1,Available\nTEA,T1,15,5,3,1,\n"
    picks.csv: "Item,Pallets\nTEA,1\n"
    leaves: [T1]
  more harmless columns of a pick list:
    run: retrieve
    picks.csv: "Item,Pallets,Mode of delivery,Deliver To,Wave,Pos,收货人\nMILK,1,Road,Oslo,W1,10,张\nMILK,1,Air,Bonn,W2,20,李\n"
    leaves: [A, B]
  a master's weight for a piece:
    run: put-away --items items.csv
    rack.yaml: "lanes: x\nlevels: 2\nmax_unit_weight: 1000\nslot_code: '{x}-{y}-{z}'\nmap: \"+..\\nL++\"\n"
    stock.csv: "slot,id,weight\n5,RICE,900\n"
    items.csv: "Item,Unit,Weight\nTEA,Piece,160\n"
    asks: one case or piece
  a weight that is tiny for the rack:
    run: put-away --items items.csv
    rack.yaml: "lanes: x\nlevels: 2\nmax_unit_weight: 1000\nslot_code: '{x}-{y}-{z}'\nmap: \"+..\\nL++\"\n"
    stock.csv: "slot,id,weight\n5,RICE,900\n"
    items.csv: "Item,Weight\nTEA,1.4\n"
    asks: one case or piece
  a pallet's weight in the master:
    run: put-away --items items.csv
    rack.yaml: "lanes: x\nlevels: 2\nmax_unit_weight: 1000\nslot_code: '{x}-{y}-{z}'\nmap: \"+..\\nL++\"\n"
    stock.csv: "slot,id,weight\n5,RICE,900\n"
    items.csv: "Item,Weight\nTEA,480\n"
    stock_has: '480'
  a line of many pieces:
    run: put-away
    delivery.csv: "Shipment,Item,Quantity\nS1,TEA,14\n"
    asks: may count pieces
  rows that have slipped to the right:
    run: put-away
    delivery.csv: "Item,Name,Price,Barcode,Pallets\nTEA,Green,2,-,1\n,RICE,Long,3,,1\n"
    asks: line 3
  kilograms with a size for each slot:
    run: put-away --items items.csv
    delivery.csv: "Item,Quantity\nTEA,1.5\n"
    items.csv: "id,per_slot\nTEA,1\n"
    stock_has: TEA
  a history that has the ids in another column:
    run: put-away --orders moves.csv
    delivery.csv: "id,quantity\n3,1\n"
    moves.csv: "fecha,producto_id,producto_nombre,tipo,cantidad\n2026-06-01,1,Agua,ENTRADA,1\n2026-06-02,2,Cola,ENTRADA,1\n2026-06-03,3,Leche,ENTRADA,1\n2026-06-04,4,Vino,ENTRADA,1\n2026-06-05,5,Zumo,ENTRADA,1\n2026-06-06,6,Pan,ENTRADA,1\n2026-06-08,7,Agua,SALIDA,1\n"
    asks: producto_id
    stock_has: id
  a count is no lot:
    run: retrieve
    stock.csv: "Location,Product,Outstanding\n05-02-1,MILK,180\n05-03-1,MILK,220\n05-04-1,MILK,1150\n"
    stock_has: Outstanding
  a required quantity:
    run: retrieve
    picks.csv: "task_id,item_id,required_quantity,Bin Rank\nT1,MILK,2,0\n"
    leaves: [A, B]
  amounts of money beside the quantity sold:
    run: put-away --orders moves.csv
    moves.csv: "Date,Product_Name,Quantity_Sold,Total_Amount,MRP\n2026-03-02,TEA,2,120.0,0.0\n2026-03-03,MILK,3,57.0,0.0\n2026-03-04,TEA,1,60.0,5.0\n"
    units: [0, 6]
  an opening and an ending quantity:
    run: retrieve
    stock.csv: "Location,Item,Lot,Opening quantity,Ending quantity\n05-02-1,MILK,A,16,0\n05-03-1,MILK,B,15,15\n"
    asks: different quantities
  transfers between numbered branches:
    run: put-away --orders moves.csv
    moves.csv: "product_id,from_branch_id,to_branch_id,quantity,date\nTEA,10,2,1,2026-03-02\nTEA,2,3,1,2026-03-03\nMILK,3,10,2,2026-03-04\n"
    asks: --site
  a transfer that both sites have booked:
    run: put-away --orders moves.csv --site S2
    moves.csv: "store_id,Item,Date,Quantity,Source location,Destination location\nS4,TEA,2026-03-02,-5,S4,S2\nS2,TEA,2026-03-02,5,S4,S2\nS2,TEA,2026-03-03,2,S2,S4\n"
    asks: booked a line
  several boxes of one article in a bin:
    run: retrieve
    stock.csv: "Location,Item,Qty\n05-02-1,MILK,6\n05-02-1,MILK,2\n05-03-1,TEA,2\n"
    stock_has: TEA
  an article in a shared bin:
    run: retrieve
    stock.csv: "Location,Item\n05-02-1,MILK\n05-02-1,RICE\n"
    asks: beside other articles in slot 05-02-1
  two lines for the pieces of one bin:
    run: retrieve --pieces
    stock.csv: "Location,Item,Lot,Qty\n05-02-1,MILK,A,48\n05-03-1,MILK,B,48\n"
    picks.csv: "Item,Qty,Bin\nMILK,20,05-03-1\nMILK,28,05-03-1\n"
    leaves: [B]
  more pieces than the named bin has:
    run: retrieve --pieces
    stock.csv: "Location,Item,Lot,Qty\n05-02-1,MILK,A,48\n05-03-1,MILK,B,48\n"
    picks.csv: "Item,Qty,Bin\nMILK,20,05-03-1\nMILK,29,05-03-1\n"
    asks: has 28 left
  the date on which a delivery was expected:
    run: put-away
    delivery.csv: "Item,Pallets,Expected date\nTEA,2,2027-01-05\nRICE,1,2027-01-06\n"
    stock_has: RICE
  a column that says No all the way down:
    run: retrieve
    stock.csv: "Location,Item\n05-02-1,P1\n"
    picks.csv: "Package,Short\nP1,No\nP2,No\nP3,No\nP4,No\nP5,No\n"
    asks: 'if "Package" ("P1", "P2" and "P3") is the id'
  a delivery's own size beside a master's light weights:
    run: put-away --items items.csv
    rack.yaml: "lanes: x\nlevels: 1\nmax_unit_weight: 1000\nslot_code: '{x}-{y}-{z}'\nmap: \"+..\\nL++\"\n"
    stock.csv: "slot,id\n"
    items.csv: "Item,Weight\nTEA,0.5\n"
    delivery.csv: "id,quantity,per_slot\nTEA,42,42\n"
    stock_has: '21.0'
