/// A shrunk instance in full, so that a failure can be understood from its message.
module internal Hybrid.Properties.Description

open System
open System.Collections
open System.Globalization
open System.Reflection
open Hybrid

/// Only the fields that are not at their defaults.
let rec private fields (periods: int) (blank: obj) (owner: obj) : string =
    owner.GetType().GetProperties(BindingFlags.Public ||| BindingFlags.Instance)
    |> Seq.map (fun field -> field.Name, shown periods (field.GetValue owner), shown periods (field.GetValue blank))
    |> Seq.filter (fun (_, value, usual) -> value <> usual)
    |> Seq.map (fun (name, value, _) -> $"{name} {value}")
    |> String.concat ", "

and private shown (periods: int) (value: objnull) : string =
    match value with
    | :? Series as series ->
        if series.IsConstant then
            shown periods series[0]
        else
            shown periods (series.ToArray periods)
    | :? Facility -> fields periods (Facility.Create "") (nonNull value)
    | :? Lane -> fields periods (Lane.Create "") (nonNull value)
    | :? Item -> fields periods (Item.Create "") (nonNull value)
    | :? ItemTerms -> fields periods (ItemTerms.Create "") (nonNull value)
    | :? string as text -> text
    | :? IEnumerable as many -> "[" + String.Join("; ", [ for each in many -> shown periods each ]) + "]"
    | _ -> string (Convert.ToString(value, CultureInfo.InvariantCulture))

let ofInstance (instance: Instance) : string list =
    [ for item in instance.Items -> shown instance.Periods item ]
    @ [ for facility in instance.Facilities -> shown instance.Periods facility ]
