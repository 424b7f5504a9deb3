namespace Hybrid.Transforms

open Hybrid

/// A simpler instance that stands for another: `Restore` maps its plans onto the other's, which cost `Offset` more.
[<NoEquality; NoComparison>]
type internal Reduced =
    {
        Instance: Instance
        Offset: float
        Restore: float[][] -> float[][]
        /// How many periods later a facility's orders fall here.
        Shift: int -> int
    }

/// A step to a simpler instance. None means that there is plainly no plan.
type internal Transform = Instance -> Reduced option

[<RequireQualifiedAccess; CompilationRepresentation(CompilationRepresentationFlags.ModuleSuffix)>]
module internal Reduced =
    let unchanged (instance: Instance) : Reduced =
        {
            Instance = instance
            Offset = 0.0
            Restore = id
            Shift = fun _ -> 0
        }

    /// The same periods and orders, with other facilities.
    let withFacilities (facilities: Facility[]) (instance: Instance) : Reduced =
        unchanged (Instance(Array.ofSeq instance.PeriodLabels, facilities))

    let andThen (transform: Transform) (first: Reduced option) : Reduced option =
        first
        |> Option.bind (fun outer ->
            transform outer.Instance
            |> Option.map (fun inner ->
                { inner with
                    Offset = outer.Offset + inner.Offset
                    Restore = inner.Restore >> outer.Restore
                    Shift = fun i -> outer.Shift i + inner.Shift i
                }))

    /// Rewrites each facility that `applies` picks, which leaves a cost behind. The orders keep their meaning.
    let eachFacility
        (applies: int -> Facility -> bool)
        (rewrite: Facility -> (Facility * float) option)
        (instance: Instance)
        : Reduced option =
        let facilities = Array.ofSeq instance.Facilities
        let picked = Array.mapi applies facilities

        if not (Array.contains true picked) then
            Some(unchanged instance)
        else
            let results =
                facilities
                |> Array.mapi (fun i f -> if picked[i] then rewrite f else Some(f, 0.0))

            if Array.exists Option.isNone results then
                None
            else
                let rewritten, costs = results |> Array.choose id |> Array.unzip

                Some
                    { withFacilities rewritten instance with
                        Offset = Array.sum costs
                    }
