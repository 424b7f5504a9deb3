using System.Numerics;

namespace Hybrid.Bounds.Routing;

/// <summary>
/// What each unit of some demands pays towards each setup within the windows of their route. None is negative.
/// A leg has a row for each period of its window. In it, a vector of shares alternates with the same before momentum.
/// </summary>
internal sealed class Shares
{
    private readonly int _length;
    private readonly (int Start, int Latest, int Width)[] _legs;

    public Shares(Route route, int length)
    {
        (_length, _legs) = (length, new (int, int, int)[route.Legs.Length]);
        var size = 0;
        for (var l = 0; l < _legs.Length; l++)
        {
            var node = route.Stops[route.Legs[l].To];
            _legs[l] = (size, node.Latest, route.Legs[l].HasShares ? node.Width : 0);
            size += 2 * length * _legs[l].Width;
        }

        Values = new float[size];
    }

    public float[] Values { get; }

    public int Start(int leg) => _legs[leg].Start;

    /// <summary>Where the share is, for a demand that takes a leg as late as the window allows.</summary>
    public int At(int leg, int due) => _legs[leg].Start + (2 * due) - (due % Vector<float>.Count);

    /// <summary>From a share to that of one period earlier.</summary>
    public int Stride => 2 * _length;

    public bool Fits(Route route)
    {
        for (var l = 0; l < _legs.Length; l++)
        {
            if (_legs[l].Width > 0 && _legs[l].Width != route.Stops[route.Legs[l].To].Width)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>The same shares in the route's windows of now, which are no narrower.</summary>
    public Shares Copy(Route route)
    {
        var copy = new Shares(route, _length);
        for (var l = 0; l < _legs.Length; l++)
        {
            if (_legs[l] is { Width: > 0 } own)
            {
                var start = copy._legs[l].Start + (Stride * (own.Latest - copy._legs[l].Latest));
                Array.Copy(Values, own.Start, copy.Values, start, Stride * own.Width);
            }
        }

        return copy;
    }
}
