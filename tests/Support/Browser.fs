/// Opens pages as local files in Chromium, through Playwright.
module Hybrid.Tests.Browser

open System
open System.Collections.Concurrent
open System.IO
open System.Threading.Tasks
open Expecto
open Microsoft.Playwright

let private onPath (name: string) =
    (string (Environment.GetEnvironmentVariable "PATH")).Split Path.PathSeparator
    |> Seq.map (fun folder -> Path.Combine(folder, name))
    |> Seq.tryFind File.Exists

let private executable () =
    match Environment.GetEnvironmentVariable "HYBRID_BROWSER" with
    | null
    | "" -> List.tryPick onPath [ "chromium"; "chromium-browser"; "google-chrome" ]
    | named ->
        onPath named
        |> Option.orElseWith (fun () -> failtest $"HYBRID_BROWSER names {named}, which was not found.")

let wait (work: Task<'T>) : 'T = work.GetAwaiter().GetResult()

let finish (work: Task) : unit = work.GetAwaiter().GetResult()

/// The text of every element that a selector matches.
let texts (page: IPage) (selector: string) : string list =
    page.Locator(selector).AllTextContentsAsync() |> wait |> List.ofSeq

let count (page: IPage) (selector: string) : int =
    page.Locator(selector).CountAsync() |> wait

let private visit (browserPath: string) (file: string) (check: IPage -> unit) =
    use playwright = Playwright.CreateAsync() |> wait
    let launch = BrowserTypeLaunchOptions(ExecutablePath = browserPath)
    let browser = playwright.Chromium.LaunchAsync launch |> wait

    try
        let page = browser.NewPageAsync(BrowserNewPageOptions(Offline = true)) |> wait
        let address = Uri(file).AbsoluteUri
        let faults = ConcurrentQueue<string>()
        page.PageError.Add faults.Enqueue

        page.Console
        |> Event.filter (fun message -> message.Type = "error")
        |> Event.add (fun message -> faults.Enqueue message.Text)

        page.Request
        |> Event.filter (fun request -> request.Url <> address)
        |> Event.add (fun request -> faults.Enqueue $"a request for {request.Url}")

        page.SetDefaultTimeout 120_000f
        page.GotoAsync address |> finish
        check page
        Expect.equal (List.ofSeq faults) [] "console errors and requests"
    finally
        browser.CloseAsync() |> finish

/// A test of a page, which also fails on any console error or request. Without a browser it is skipped, and says so.
let pageTest (name: string) (write: Stream -> unit) (check: IPage -> unit) : Test =
    test name {
        match executable () with
        | None ->
            Console.Error.WriteLine $"Skipped, as Chromium is not installed: {name}"
            skiptest "Chromium is not installed."
        | Some browserPath ->
            let file = Path.Combine(Path.GetTempPath(), $"hybrid-{Guid.NewGuid():N}.html")

            try
                using (File.Create file) write
                visit browserPath file check
            finally
                File.Delete file
    }

/// Checks that the page does not scroll sideways on a phone, once its charts have resized.
let fitsPhone (page: IPage) : unit =
    page.SetViewportSizeAsync(375, 700) |> finish

    page.WaitForFunctionAsync "() => document.documentElement.scrollWidth <= 375"
    |> finish
