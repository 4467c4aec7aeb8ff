namespace CamPlace.Core.Geometry;

/// <summary>The numbers from <paramref name="Min"/> to <paramref name="Max"/>, both included.</summary>
public readonly record struct Interval(double Min, double Max)
{
    internal static Interval Everything => new(double.NegativeInfinity, double.PositiveInfinity);

    public double Length => Max - Min;

    public bool Contains(double value) => value >= Min && value <= Max;

    public double Clamp(double value) => Math.Clamp(value, Min, Max);

    public override string ToString() => FormattableString.Invariant($"[{Min:0.###}, {Max:0.###}]");
}
