namespace CamPlace.Core.Cameras;

/// <summary>Searches on the curve that gives an image radius for an angle from the axis.</summary>
internal static class RadialCurve
{
    /// <summary>The angle up to which a curve rises, or the limit if it rises all the way.</summary>
    public static double EndOfRise(Func<double, double> radius, double limit)
    {
        const int Steps = 4000;
        double last = 0;
        for (int step = 1; step <= Steps; step++)
        {
            double next = radius(limit * step / Steps);

            // A rational curve may also jump to infinity.
            if (!(next > last) || (step > 1 && next > 4 * last))
                return limit * (step - 1) / Steps;
            last = next;
        }
        return limit;
    }

    /// <summary>Where a function that rises from <paramref name="low"/> to <paramref name="high"/> has a value.</summary>
    public static double Solve(Func<double, double> rising, double value, double low, double high)
    {
        const int Halvings = 44;
        for (int i = 0; i < Halvings; i++)
        {
            double middle = (low + high) / 2;
            if (rising(middle) < value)
                low = middle;
            else
                high = middle;
        }
        return low;
    }
}
