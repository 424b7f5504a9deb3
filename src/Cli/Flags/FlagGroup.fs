namespace Hybrid.Cli

open System
open System.Globalization
open Argu
open Hybrid

/// An Argu union as one part of a command line. Argu's unions do not nest, so commands share flags by listing groups.
[<NoEquality; NoComparison>]
type internal FlagGroup =
    {
        /// Each flag with the types of its values.
        Flags: Map<string, Type[]>
        Parse: string[] -> obj list
        Help: unit -> string
    }

[<RequireQualifiedAccess>]
module internal Usage =
    /// Ends the command with exit code 2.
    let fail (message: string) : 'T = raise (InputException [| message |])

    /// Runs a step that refuses a user's settings with `ArgumentException`.
    let guard (step: unit -> 'T) : 'T =
        try
            step ()
        with :? ArgumentException as error ->
            fail error.Message

    let required (flag: string) (value: 'T option) : 'T =
        value |> Option.defaultWith (fun () -> fail $"{flag} is required")

    let atLeast (least: int) (flag: string) (value: int) : int =
        if value >= least then
            value
        else
            fail $"{flag}: {value} is below {least}"

    let seconds (flag: string) (value: float) : TimeSpan =
        if value >= 0.001 && value <= 1e6 then
            TimeSpan.FromSeconds value
        else
            fail $"{flag}: it must be from 0.001 to 1000000 seconds"

    /// Argu alone would read 1,5 as 15.
    let checkValue (flag: string) (kind: Type) (text: string) : unit =
        if kind = typeof<float> || kind = typeof<float list> then
            match Double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture) with
            | true, value when Double.IsFinite value -> ()
            | _ -> fail $"{flag}: \"{text}\" is not a number such as 1.75"

[<RequireQualifiedAccess>]
module internal FlagGroup =
    let private parser<'Flag when 'Flag :> IArgParserTemplate> () : ArgumentParser<'Flag> =
        ArgumentParser.Create<'Flag>(programName = "hybrid", usageStringCharacterWidth = 100, checkStructure = false)

    let private parse (parser: ArgumentParser<'Flag>) (words: string[]) : obj list =
        try
            parser.ParseCommandLine(words).GetAllResults()
            |> List.map (fun flag -> nonNull (box flag))
        with :? ArguParseException as error ->
            Usage.fail (error.Message.Split('\n').[0].Replace("ERROR: ", "").Trim())

    /// The part of Argu's help after its one-line syntax, which would list only this group.
    let private help (heading: string) (parser: ArgumentParser<'Flag>) : string =
        let text = parser.PrintUsage(hideSyntax = true).ReplaceLineEndings("\n").Split('\n')

        text
        |> Seq.filter (fun line ->
            line.Trim() <> ""
            && not (line.TrimStart().StartsWith("--help ", StringComparison.Ordinal)))
        |> Seq.map (fun line ->
            if line.StartsWith ' ' then
                line
            else
                "\n" + line.Replace("OPTIONS", heading))
        |> String.concat "\n"

    let create<'Flag when 'Flag :> IArgParserTemplate> (heading: string) : FlagGroup =
        let parser = parser<'Flag>()

        {
            Flags =
                Map
                    [
                        for case in parser.GetArgumentCases() do
                            for name in case.CommandLineNames.Value do
                                name, case.UnionCaseInfo.GetFields() |> Array.map _.PropertyType
                    ]
            Parse = parse parser
            Help = fun () -> help heading parser
        }
