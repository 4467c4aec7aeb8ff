using System.Globalization;

namespace CamPlace.Reporting.Charts;

/// <summary>An axis fitted to its values and laid between two pixel coordinates.</summary>
internal sealed class Scale
{
    private const int MaxTicks = 7;

    private readonly Axis axis;
    private readonly double low;
    private readonly double high;
    private readonly float start;
    private readonly float end;

    public Scale(Axis axis, IEnumerable<double> values, float start, float end)
    {
        this.axis = axis;
        this.start = start;
        this.end = end;
        double least = double.PositiveInfinity;
        double most = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (!double.IsFinite(ToAxis(value)))
                continue;
            least = Math.Min(least, ToAxis(value));
            most = Math.Max(most, ToAxis(value));
        }
        if (least > most)
        {
            least = 0;
            most = 1;
        }

        double margin =
            most - least > 1e-9 ? 0.04 * (most - least)
            : axis.Percent ? 0.01
            : 0.5;
        low = axis.Min is { } min ? ToAxis(min) : least - margin;
        high = Math.Max(most + margin, low + margin);
    }

    /// <summary>The pixel coordinate of a value. One past an end is drawn at that end.</summary>
    public float this[double value] => start + (end - start) * (float)Math.Clamp((ToAxis(value) - low) / (high - low), 0, 1);

    /// <summary>The least of 1, 2 and 5 times a power of ten that is at least <paramref name="size"/>.</summary>
    public static double RoundStep(double size)
    {
        double power = Math.Pow(10, Math.Floor(Math.Log10(size)));
        int factor =
            size <= power ? 1
            : size <= 2 * power ? 2
            : size <= 5 * power ? 5
            : 10;
        return factor * power;
    }

    public List<double> Ticks()
    {
        if (!axis.Logarithmic)
            return EvenTicks(low, high);
        if (high - low < 1)
            return EvenTicks(Math.Pow(10, low), Math.Pow(10, high));

        List<double> ticks = [];
        int stride = (int)Math.Ceiling((high - low) / MaxTicks);
        for (int decade = (int)Math.Floor(low / stride) * stride; decade <= high; decade += stride)
        {
            foreach (int factor in high - low < 3 ? (int[])[1, 2, 5] : [1])
            {
                if (decade + Math.Log10(factor) is var exponent && exponent >= low && exponent <= high)
                    ticks.Add(factor * Math.Pow(10, decade));
            }
        }
        return ticks;
    }

    public string Label(double tick)
    {
        bool needsExponent = tick != 0 && Math.Abs(tick) is < 1e-4 or >= 1e7;
        string format =
            axis.Percent ? "0.####%"
            : needsExponent ? "0.##e0"
            : "#,0.#######";
        return tick.ToString(format, CultureInfo.InvariantCulture);
    }

    private List<double> EvenTicks(double from, double to)
    {
        double step = Math.Max(RoundStep((to - from) / MaxTicks), axis.Integer ? 1 : 0);
        List<double> ticks = [];
        for (double multiple = Math.Ceiling(from / step - 1e-9); multiple <= to / step + 1e-9; multiple++)
            ticks.Add(multiple * step + 0.0);
        return ticks;
    }

    private double ToAxis(double value) => axis.Logarithmic ? Math.Log10(Math.Max(value, 0)) : value;
}
