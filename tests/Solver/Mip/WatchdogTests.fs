module Hybrid.Tests.Mip.WatchdogTests

open System
open System.Threading
open System.Threading.Tasks
open Expecto
open Hybrid.Mip

let private day = TimeSpan.FromDays 1.0

[<Tests>]
let tests =
    testList
        "Watchdog"
        [
            test "returns from a solver that overruns its limit, and hears no more from it" {
                let release, ended, heard =
                    TaskCompletionSource(), TaskCompletionSource(), ref false

                let stuck (watchdog: Watchdog) =
                    release.Task.Wait()
                    watchdog.Publish(fun () -> heard.Value <- true)
                    ended.SetResult()

                Watchdog.Run(TimeSpan.FromMilliseconds 10.0, (fun () -> false), stuck)
                release.SetResult()
                ended.Task.Wait()
                Expect.isFalse heard.Value "published after the return"
            }

            test "asks the work to stop when the run should" {
                let asked = TaskCompletionSource<bool>()

                let work (watchdog: Watchdog) =
                    asked.SetResult(SpinWait.SpinUntil((fun () -> watchdog.Stopping.IsCancellationRequested), 60000))

                Watchdog.Run(day, (fun () -> true), work)
                Expect.isTrue asked.Task.Result "asked"
            }

            test "passes on a fault of the work" {
                let work (_: Watchdog) : unit = invalidOp "fault"
                Expect.throwsT<InvalidOperationException> (fun () -> Watchdog.Run(day, (fun () -> false), work)) "fault"
            }
        ]
