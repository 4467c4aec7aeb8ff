namespace CamPlace.Core.Objectives;

internal static class Lottery
{
    /// <summary>An index drawn in proportion to its weight; null if all weights are zero.</summary>
    public static int? Draw(int count, Func<int, double> weight, Random random)
    {
        double total = 0, passed = 0;
        for (int i = 0; i < count; i++)
            total += weight(i);

        double ticket = random.NextDouble() * total;
        for (int i = 0; i < count; i++)
        {
            if (ticket < (passed += weight(i)))
                return i;
        }
        return null;
    }
}
