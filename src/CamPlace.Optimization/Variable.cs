namespace CamPlace.Optimization;

/// <summary>One bounded number of a block, in its natural unit (a metre, a radian).</summary>
/// <param name="Periodic">Whether <paramref name="Max"/> is the same point as <paramref name="Min"/>.</param>
public readonly record struct Variable(double Min, double Max, bool Periodic = false)
{
    public double Width => Max - Min;

    /// <summary>The value within the bounds that stands for <paramref name="value"/>: wrapped if periodic, else clamped.</summary>
    public double Confine(double value) =>
        Periodic ? value - Width * Math.Floor((value - Min) / Width) : Math.Clamp(value, Min, Max);

    /// <summary>The signed step from one value to another, the short way round if periodic.</summary>
    public double Offset(double from, double to) => Periodic ? Math.IEEERemainder(to - from, Width) : to - from;
}
