namespace Hybrid

open System

/// The distributions that generators draw from.
[<Sealed>]
type internal Dice(seed: int) =
    let random = Random seed

    /// Above 0, so that it has a logarithm.
    let positive () : float = 1.0 - random.NextDouble()

    /// From 0 up to, but not including, `count`.
    member _.Index(count: int) : int = random.Next count

    member _.Whole(low: int, high: int) : float = float (random.Next(low, high + 1))

    member _.Uniform(low: float, high: float) : float =
        low + (high - low) * random.NextDouble()

    /// Uniform, to the cent.
    member this.Price(low: float, high: float) : float = Math.Round(this.Uniform(low, high), 2)

    member _.Chance(probability: float) : bool = random.NextDouble() < probability

    member _.OneOf(values: float list) : float = values[random.Next values.Length]

    /// By the Box-Muller transform.
    member _.LogNormal(mu: float, sigma: float) : float =
        let radius = sqrt (-2.0 * log (positive ()))
        exp (mu + sigma * radius * cos (Math.Tau * random.NextDouble()))

    /// A gamma distribution with mean 1: the mean of `shape` exponential draws.
    member _.Gamma(shape: int) : float =
        let mutable product = 1.0

        for _ in 1..shape do
            product <- product * positive ()

        -(log product) / float shape
