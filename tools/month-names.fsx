// Writes the names of months and weekdays that tables may use, from .NET's cultures: dotnet fsi tools/month-names.fsx
// The command itself runs without culture data.
open System.Globalization
open System.IO

/// The earlier language wins where one word is two months and nothing else in a table settles it.
let cultures =
    "en-US en-GB de-DE de-AT fr-FR fr-CA es-ES es-MX es-PE it-IT pt-BR pt-PT nl-NL sv-SE da-DK nb-NO fi-FI pl-PL cs-CZ "
    + "sk-SK hu-HU ro-RO tr-TR el-GR ru-RU uk-UA bg-BG hr-HR sl-SI sr-Latn-RS lt-LT lv-LV et-EE ca-ES is-IS id-ID ms-MY"

let spellings (lists: string[] list) (position: int) : string =
    lists
    |> List.map (fun names ->
        names[position].ToLowerInvariant().Replace("de ", "").Replace("d’", "").Split('-').[0].TrimEnd '.')
    |> List.distinct
    |> String.concat " "

let lineOf (name: string) : string =
    let format = CultureInfo(name).DateTimeFormat

    let months =
        [
            format.MonthNames
            format.MonthGenitiveNames
            format.AbbreviatedMonthNames
            format.AbbreviatedMonthGenitiveNames
        ]

    let days = List.init 7 (spellings [ format.DayNames; format.AbbreviatedDayNames ])
    String.concat "\t" (name :: List.init 12 (spellings months) @ [ String.concat " " days ])

File.WriteAllLines(
    Path.Combine(__SOURCE_DIRECTORY__, "../src/Shell.CSharp/Formats/Tables/Periods/month-names.tsv"),
    cultures.Split ' ' |> Array.map lineOf
)
