namespace Hybrid

/// How the paper's networks share retailers among warehouses.
type NetworkShape =
    /// Every warehouse serves about as many retailers.
    | Balanced = 0
    /// A fifth of the warehouses serve four fifths of the retailers.
    | Unbalanced = 1

/// How many retailers each warehouse serves, in order.
module internal GroupSizes =
    /// The networks of Gruson, Bazrafshan, Cordeau and Jans (2019) that the general rule does not give,
    /// as runs of (warehouses, retailers each).
    let private published (shape: NetworkShape) (warehouses: int) (retailers: int) : (int * int) list =
        match shape, warehouses, retailers with
        | NetworkShape.Balanced, 15, 50 -> [ 10, 3; 5, 4 ]
        | NetworkShape.Balanced, 15, 100 -> [ 5, 6; 10, 7 ]
        | NetworkShape.Balanced, 15, 200 -> [ 10, 14; 5, 12 ]
        | NetworkShape.Unbalanced, 10, 50 -> [ 2, 17; 8, 2 ]
        | NetworkShape.Unbalanced, 10, 100 -> [ 2, 38; 8, 3 ]
        | NetworkShape.Unbalanced, 15, 50 -> [ 2, 9; 1, 8; 12, 2 ]
        | NetworkShape.Unbalanced, 15, 100 -> [ 2, 25; 1, 26; 12, 2 ]
        | NetworkShape.Unbalanced, 15, 200 -> [ 2, 54; 1, 56; 12, 3 ]
        | NetworkShape.Unbalanced, 20, 50 -> [ 2, 5; 2, 4; 16, 2 ]
        | NetworkShape.Unbalanced, 20, 100 -> [ 4, 17; 16, 2 ]
        | NetworkShape.Unbalanced, 20, 200 -> [ 4, 38; 16, 3 ]
        | _ -> []

    let private evenly (groups: int) (total: int) : int[] =
        Array.init groups (fun g -> total / groups + (if g < total % groups then 1 else 0))

    /// Needs at least one warehouse, and a retailer for each.
    let ofNetwork (shape: NetworkShape) (warehouses: int) (retailers: int) : int[] =
        match published shape warehouses retailers with
        | [] when shape = NetworkShape.Balanced || warehouses = 1 -> evenly warehouses retailers
        | [] ->
            let large = max 1 (warehouses / 5)
            let small = warehouses - large
            let share = min (retailers * 4 / 5) (retailers - small)
            Array.append (evenly large share) (evenly small (retailers - share))
        | runs ->
            [|
                for count, size in runs do
                    yield! Array.create count size
            |]

    /// The warehouse of each retailer, both counted from 0.
    let warehouseOfEach (shape: NetworkShape) (warehouses: int) (retailers: int) : int[] =
        ofNetwork shape warehouses retailers
        |> Array.mapi (fun w size -> Array.create size w)
        |> Array.concat
