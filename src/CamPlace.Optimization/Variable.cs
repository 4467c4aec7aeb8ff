using MathNet.Numerics.Distributions;

namespace CamPlace.Optimization;

/// <summary>One bounded number of a block, in its natural unit (a metre, a radian).</summary>
/// <param name="Periodic">Whether <paramref name="Max"/> is the same point as <paramref name="Min"/>.</param>
public readonly record struct Variable(double Min, double Max, bool Periodic = false)
{
    public double Width => Max - Min;

    /// <summary>The size of a step that gives a quite different view. Dividing by it makes units comparable.</summary>
    public double Scale { get; init; } = Max - Min;

    /// <summary>Brings <paramref name="value"/> within the bounds: wrapped if periodic, else clamped.</summary>
    public double Confine(double value) =>
        Periodic ? value - Width * Math.Floor((value - Min) / Width) : Math.Clamp(value, Min, Max);

    /// <summary>The signed step from one value to another, the short way round if periodic.</summary>
    public double Offset(double from, double to) => Periodic ? to - from - Width * Math.Round((to - from) / Width) : to - from;

    /// <summary>A value moved at random, by a normal deviate of <paramref name="step"/> scales, and confined.</summary>
    public double Nudge(double value, double step, Random random) => Confine(value + step * Scale * Normal.Sample(random, 0, 1));
}
