module Hybrid.Tests.DatTests

open Expecto
open Hybrid
open Hybrid.Tests.Scratch

let private clean =
    "2 2 0 1 1\n0 0.25\n30216 41183\nw1 0.5\n3974 3480\nr1 0.625\n14 82\n24 9\nr2 0.75\n89 91\n10 17\n"

let private readWith (options: ReadOptions) (text: string) =
    use folder = new Folder()
    InstanceFile.Read(folder.Save("in.dat", text), options)

let private read = readWith ReadOptions.Default

let private forms =
    [
        "Windows line ends and tabs", clean.Replace("\n", "\r\n").Replace(' ', '\t')
        "one line", clean.Replace('\n', ' ')
        "decimal commas and semicolons", clean.Replace('.', ',').Replace(' ', ';')
        "thousands commas", clean.Replace("30216", "30,216")
        "thousands points", clean.Replace('.', ',').Replace("30216", "30.216")
        "a title, a comment and empty lines", "Week 12\n\n" + clean.Replace("w1", "# north, new\nw1") + "\n\u001A"
    ]

let private faults =
    [
        clean.Replace("10 17\n", "10"), "line 11: the file ends before the demand of retailer 2 in period 2"
        clean.Replace("24 9", "24"), "line 9: the demand of retailer 1 in period 2: \"r2\" is not a number"
        clean.Replace("24 9", "24 -9"), "line 6: facility \"r1\", demand, period 2: -9 is negative"
        clean.Replace("24 9", "24 NaN"), "line 8: the demand of retailer 1 in period 2: \"NaN\" is not a number"
        clean.Replace("r2", "r1"), "line 9: facility \"r1\", name: the name is used twice"
        clean.Replace("0.75", "0,75"),
        "line 9: the holding cost of retailer 2: \"0,75\" is not a number with a decimal point"
        clean + "r3", "line 12: \"r3\" follows the last of the 2 retailers"
        "1 1 0 1 1\n0 1 1,234\nw 1 1\nr 1 1 1", "line 2: the setup cost of the plant in period 1: \"1,234\" may be"
        "2 2 0 2 1", "line 1: there are 2 plants"
        "2 2 0 1 3", "line 1: there are 3 warehouses, but only 2 retailers"
        "999999999999 2 0 1 1", "there must be from 1 to 100000"
    ]

[<Tests>]
let tests =
    testList
        "dat files"
        [
            test "the words land in their fields" {
                let instance = read clean
                let names = [ for f in instance.Facilities -> f.Name, f.Supplier ]
                Expect.equal names [ "plant", null; "w1", "plant"; "r1", "w1"; "r2", "w1" ] "the tree"
                let r1 = instance.Facilities[2]
                Expect.equal (r1.HoldingCost[1], r1.SetupCost[1], r1.Demand[1]) (0.625, 82.0, 9.0) "a retailer"
            }

            test "a factor multiplies the mean demand a period that a facility serves" {
                let options =
                    ReadOptions(PlantFactor = 1.75, WarehouseFactor = 2.0, RetailerFactor = 1.5)

                let f = (readWith options clean).Facilities

                Expect.equal
                    (f[0].Capacity[0], f[1].StorageCapacity[0], f[2].StorageCapacity[0])
                    (52.5, 60.0, 24.75)
                    "limits"

                Expect.stringContains
                    (refusal (fun () -> readWith (ReadOptions(PlantFactor = -1.0)) clean))
                    "--plant-factor"
                    "flag"
            }

            for name, text in forms do
                test $"reads {name}" { Expect.equal (contents (read text)) (contents (read clean)) "as the clean file" }

            for text, message in faults do
                test $"refuses: {message}" {
                    Expect.stringContains (refusal (fun () -> read text)) message "place and cause"
                }

            for network in [ NetworkShape.Balanced; NetworkShape.Unbalanced ] do
                test $"a {network} instance survives writing and reading" {
                    use folder = new Folder()

                    let instance =
                        Generator.Create(23, 6, 4).WithNetwork(network).WithStaticSetups(false).Generate 5

                    InstanceFile.Write(folder.PathOf "x.dat", instance)
                    let again = InstanceFile.Read(folder.PathOf "x.dat", ReadOptions(Network = network))
                    Expect.equal (contents again) (contents instance) "the same"
                }

            test "limits are never dropped in silence" {
                use folder = new Folder()
                let limited = readWith (ReadOptions(WarehouseFactor = 2.0)) clean
                let said = refusal (fun () -> InstanceFile.Write(folder.PathOf "x.dat", limited))
                Expect.stringContains said "cannot hold the storageCapacity of \"w1\"" "the cause"
            }
        ]
