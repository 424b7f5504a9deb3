module Hybrid.Tests.LotForLotTests

open Expecto
open Hybrid

[<Tests>]
let tests =
    testList
        "LotForLot"
        [
            test "orders are net of stock and placed a lead time ahead" {
                let shop =
                    Facility.Create("Shop").WithSupplier("Plant").WithDemand(Series.Constant 10.0).WithLeadTime(1)
                    |> Facility.withOpeningStock 15.0
                    |> Facility.withSafetyStock (Series.Constant 2.0)

                let orders =
                    LotForLot.Orders(Instance.Create(3, [ Facility.Create("Plant").WithOpeningStock 8.0; shop ]))

                Expect.equal orders [| [| 0.0; 9.0; 0.0 |]; [| 7.0; 10.0; 0.0 |] |] "orders"
            }
        ]
