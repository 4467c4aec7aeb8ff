using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Plans;

/// <summary>The plans of all storeys in one picture, from the lowest, in rows.</summary>
internal static class PlanSheet
{
    private const int MaxRows = 4;

    /// <param name="plans">All of one size.</param>
    public static Bitmap Of(FloorPlan[] plans)
    {
        Bitmap first = plans[0].ToBitmap();
        if (plans.Length == 1)
            return first;

        int columns = (plans.Length + MaxRows - 1) / MaxRows;
        int rows = (plans.Length + columns - 1) / columns;
        var sheet = new Bitmap(columns * first.Width, rows * first.Height, Colour.White);
        for (int i = 0; i < plans.Length; i++)
            sheet.Paste(i == 0 ? first : plans[i].ToBitmap(), i % columns * first.Width, i / columns * first.Height);
        return sheet;
    }
}
