namespace Hybrid.Cli

open System
open System.Globalization
open System.IO
open FSharp.Reflection
open Hybrid.Formats
open Hybrid.Terminal

/// A command's words, parsed by its groups of flags.
[<Sealed>]
type internal CommandLine(groups: FlagGroup list, words: string list, started: int64) =
    let own = List.head groups

    let isFlag (word: string) : bool =
        word.StartsWith("--", StringComparison.Ordinal)

    let unknown (flag: string) : 'T =
        let nearest = NameIndex.Nearest(flag, groups |> Seq.collect _.Flags.Keys)
        Usage.fail $"unknown option {flag}; did you mean {nearest}?"

    /// A list of values ends at the next option or file. A file that is named like a value, such as 90, is taken as the value.
    let inList (kind: Type) (word: string) : bool =
        let isValue =
            Double.TryParse(word.TrimEnd '%', CultureInfo.InvariantCulture) |> fst
            || (FSharpType.IsUnion(kind, true)
                && FSharpType.GetUnionCases(kind, true)
                   |> Array.exists _.Name.Equals(word, StringComparison.OrdinalIgnoreCase))

        isValue || not (isFlag word || FileWords.LooksLikePath word || File.Exists word)

    let valuesOf (flag: string) (kinds: Type[]) (following: string list) : string list =
        let values =
            match kinds with
            | [| kind |] when kind.Name = typeof<int list>.Name ->
                List.takeWhile (inList kind.GenericTypeArguments[0]) following
            | _ when following.Length < kinds.Length -> Usage.fail $"{flag} needs a value"
            | _ -> List.take kinds.Length following

        values
        |> List.iteri (fun i value -> Usage.checkValue flag kinds[min i (kinds.Length - 1)] value)

        values

    /// Each flag with its group and its values; a word that belongs to no flag has no group.
    let rec route (rest: string list) : (FlagGroup option * string list) list =
        match rest with
        | [] -> []
        | word :: following when isFlag word && word.Contains '=' ->
            route (List.ofArray (word.Split('=', 2)) @ following)
        | word :: following ->
            match groups |> List.tryFind (fun group -> group.Flags.ContainsKey word) with
            | Some group ->
                let values = valuesOf word group.Flags[word] following
                (Some group, word :: values) :: route (List.skip values.Length following)
            | None when isFlag word -> unknown word
            | None -> (None, List.ofArray (FileWords.Expand word)) :: route following

    let before, after =
        words
        |> List.splitAt (words |> List.tryFindIndex ((=) "--") |> Option.defaultValue words.Length)

    let flags =
        let routed = route before

        let wordsOf (owner: FlagGroup option -> bool) : string list =
            routed |> List.filter (fst >> owner) |> List.collect snd

        groups
        |> List.collect (fun group ->
            let isOf (other: FlagGroup) : bool = Object.ReferenceEquals(group, other)
            let files = if isOf own then wordsOf Option.isNone else []

            match files @ wordsOf (Option.exists isOf) with
            | [] when not (isOf own) -> []
            | given -> group.Parse(Array.ofList given))

    /// The flags of one group, in the order typed.
    member _.All<'Flag>() : 'Flag list =
        flags
        |> List.choose (function
            | :? 'Flag as flag -> Some flag
            | _ -> None)

    /// The value of each use of a flag, which is named by its case: `line.Values Flag.Out`.
    member this.Values(case: 'T -> 'Flag) : 'T list =
        let wanted, _ =
            FSharpValue.GetUnionFields(case Unchecked.defaultof<'T>, typeof<'Flag>, true)

        [
            for flag in this.All<'Flag>() do
                let given, fields = FSharpValue.GetUnionFields(flag, typeof<'Flag>, true)

                if given.Tag = wanted.Tag then
                    unbox<'T> fields[0]
        ]

    /// The value of a flag's last use.
    member this.Value(case: 'T -> 'Flag) : 'T option = this.Values case |> List.tryLast

    /// The value of a flag's last use, or its default.
    member this.Value(case: 'T -> 'Flag, fallback: 'T) : 'T = defaultArg (this.Value case) fallback

    /// Whether a flag without a value is given.
    member this.Has<'Flag when 'Flag: equality>(flag: 'Flag) : bool = List.contains flag (this.All<'Flag>())

    /// The words after a lone `--`.
    member _.Rest: string list = if after.IsEmpty then [] else after.Tail

    /// The `Stopwatch` timestamp at which the process began its work.
    member _.Started: int64 = started

/// One command of `hybrid`. Only the command that runs builds its parsers, which keeps start-up short.
[<NoEquality; NoComparison>]
type internal Command =
    {
        Name: string
        /// What follows the name, for the help.
        Syntax: string
        Summary: string
        /// The command's own group first: it gets the words that belong to no flag.
        Groups: unit -> FlagGroup list
        /// Returns the exit code.
        Run: CommandLine -> int
    }
