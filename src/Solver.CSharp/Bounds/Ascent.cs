namespace Hybrid.Bounds;

/// <summary>Raises the bound of one relaxation, a few evaluations at a time, by a proximal method with a shrinking step.</summary>
internal sealed class Ascent(Relaxation relaxation, double priceScale, double finestStep)
{
    private const int EvaluationsPerCentre = 3;
    private const int EvaluationsPerCheck = 30;

    private double _step = 0.3;
    private double _boundAtCheck = double.NegativeInfinity;
    private int _evaluations;

    public Relaxation Relaxation => relaxation;

    public double Bound { get; private set; } = double.NegativeInfinity;

    public bool Settled => _step < finestStep;

    /// <param name="evaluations">How many times to solve every retailer.</param>
    /// <param name="target">The cost of the best plan. The step shrinks whenever the bound closes less than 2% of the way to it.</param>
    /// <param name="shouldStop">Ends the call early.</param>
    public void Advance(int evaluations, double target, Func<bool> shouldStop)
    {
        for (var i = 0; i < evaluations && !Settled && !shouldStop(); i++)
        {
            Bound = Math.Max(Bound, relaxation.Evaluate(_step * priceScale, shouldStop));
            if (++_evaluations % EvaluationsPerCentre == 0)
            {
                relaxation.Recentre();
            }

            if (_evaluations % EvaluationsPerCheck == 0)
            {
                _step *= Bound - _boundAtCheck > 0.02 * Math.Abs(target - Bound) ? 1 : 0.7;
                _boundAtCheck = Bound;
            }

            relaxation.Step(_step * priceScale);
        }
    }
}
