using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Plans;

/// <summary>The plans of all storeys in one picture, from the lowest, in rows.</summary>
internal static class PlanSheet
{
    private const int MostRows = 4;

    /// <param name="plans">All of one size.</param>
    public static void WritePng(List<FloorPlan> plans, Stream stream)
    {
        int columns = (plans.Count + MostRows - 1) / MostRows, rows = (plans.Count + columns - 1) / columns;
        int width = (int)(plans[0].Width * PlanFrame.Fineness), height = (int)(plans[0].Height * PlanFrame.Fineness);
        var sheet = new Bitmap(columns * width, rows * height, Colour.White);
        for (int i = 0; i < plans.Count; i++)
        {
            Bitmap plan = plans[i].ToBitmap(PlanFrame.Fineness);
            for (int y = 0; y < height; y++)
                plan.Row(y).CopyTo(sheet.Row(i / columns * height + y)[(i % columns * plan.Row(y).Length)..]);
        }
        Png.Write(sheet, stream);
    }
}
