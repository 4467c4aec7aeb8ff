using CamPlace.Reporting.Drawings;

namespace CamPlace.Reporting.Plans;

/// <summary>Plans in one picture, in rows.</summary>
internal static class PlanSheet
{
    private const int MaxRows = 4;

    public static Bitmap Of(FloorPlan[] plans)
    {
        if (plans is [var only])
            return only.ToBitmap();

        FloorPlan[][] rows = [.. plans.Chunk((plans.Length + MaxRows - 1) / MaxRows)];
        int width = (int)(plans.Max(plan => plan.Width) * Drawing.PixelRatio);
        var sheet = new Bitmap(rows[0].Length * width, rows.Sum(HeightOf), Colour.White);
        int top = 0;
        foreach (FloorPlan[] row in rows)
        {
            foreach ((int column, FloorPlan plan) in row.Index())
                sheet.Paste(plan.ToBitmap(), column * width, top);
            top += HeightOf(row);
        }
        return sheet;
    }

    private static int HeightOf(FloorPlan[] row) => (int)(row.Max(plan => plan.Height) * Drawing.PixelRatio);
}
