using System.Drawing;
using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>A site before any search: a plan of each storey and a section, with the region and the mounts.</summary>
internal sealed class SitePlan : Drawing
{
    private const int PageWidth = 1120;
    private const int Left = 44;
    private const int Right = 20;
    private const int Heading = 34;
    private const int Bottom = 48;
    private const int LegendHeight = 36;
    private const int MaxPlanHeight = 640;
    private const int MaxSectionHeight = 320;
    private const int MountSamples = 6000;

    /// <summary>How far beyond the region and the mounts the scene is shown, as a share of their size.</summary>
    private const double Surroundings = 0.25;

    private static readonly TextStyle Title = new(15, Colour.Dark) { Bold = true };

    private readonly Site site;
    private readonly PlanViewport viewport;
    private readonly int columns;
    private readonly (string Title, Bitmap Picture)[] plans;
    private readonly SiteSection section;

    public SitePlan(Site site)
    {
        this.site = site;
        var random = new Random(1);
        Vec3[] mounts =
        [
            .. site.Fixed.Select(camera => camera.Pose.Position),
            .. from cameras in site.Groups
            from _ in Enumerable.Range(0, MountSamples)
            select cameras.Mount.Sample(random),
        ];
        Box used = site.Region.Grid.Bounds.Union(Box.Around(mounts));
        IEnumerable<Vec3> sheets = site.Scene.Underlays.SelectMany(sheet =>
            new[] { default, sheet.Across, sheet.Down, sheet.Across + sheet.Down }.Select(offset => sheet.TopLeft + offset)
        );
        Box near = site.Scene.Bounds.Union(Box.Around(sheets)).Intersect(used.Grow(Surroundings * used.Size.Length));
        Box extent = near.IsEmpty ? used : used.Union(near);

        List<Storey> storeys = Storey.Of(site.Region, site.Region.Voxels);
        int mostColumns = extent.Size.X > 1.7 * extent.Size.Y ? 1 : 2;
        columns = Math.Max(Math.Min(mostColumns, storeys.Count), (int)Math.Sqrt(storeys.Count));
        viewport = PlanViewport.Fitting(extent, PageWidth / columns - Left - Right, MaxPlanHeight);
        ILookup<Storey, Vec3> byStorey = mounts.ToLookup(mount =>
            storeys.FindLast(storey => storey.Floor <= mount.Z) ?? storeys[0]
        );
        plans = [.. storeys.Select(storey => (TitleOf(storey), Draw(storey, byStorey[storey])))];
        section = new SiteSection(site, mounts, extent, PageWidth - Left - Right, MaxSectionHeight);
    }

    public override int Width => PageWidth;

    public override int Height => SectionTop + Heading + section.Viewport.Height + Bottom / 2;

    public override string Description => "Floor plans and a section with the region and the mounts";

    private int PlanHeight => Heading + viewport.Height + Bottom;

    private int SectionTop => LegendHeight + (plans.Length + columns - 1) / columns * PlanHeight;

    public override void Paint(ICanvas canvas)
    {
        PaintLegend(canvas);
        var rulers = new PlanRulers(canvas, viewport, site.Scene.Axes);
        for (int i = 0; i < plans.Length; i++)
        {
            (int row, int column) = Math.DivRem(i, columns);
            var corner = new Vector2(Left + column * (PageWidth / columns / 2 * 2), LegendHeight + row * PlanHeight + Heading);
            canvas.Write(plans[i].Title, corner - new Vector2(0, Heading / 2), Title);
            canvas.DrawBitmap(plans[i].Picture, corner);
            rulers.PaintAxes(new RectangleF(corner.X, corner.Y, viewport.Width, viewport.Height));
        }
        canvas.Write(section.Title, new(Left, SectionTop + Heading / 2), Title);
        section.Paint(canvas, new(Left, SectionTop + Heading));
    }

    private void PaintLegend(ICanvas canvas)
    {
        const int Pitch = 200;
        bool isTraced = site.Scene.Underlays.Count > 0;
        LegendEntry[] legend =
        [
            new("the region", Palette.Region),
            new("where cameras may go", Palette.Mount),
            isTraced ? new("the walls that were found", Palette.Traced) : new("surfaces that are cut", Colour.Dark),
            isTraced ? new("gaps in the outer walls", Palette.Leak) : new("left out, or solid", Palette.Solid),
            new("dynamic objects", Palette.Dynamic),
        ];
        for (int i = 0; i < legend.Length; i++)
        {
            canvas.Fill(Polygons.Of(new(Left + i * Pitch, 14, 14, 14)), legend[i].Colour);
            canvas.Write(legend[i].Label, new(Left + i * Pitch + 20, 21), new(13, Colour.Dark));
        }
    }

    private string TitleOf(Storey storey)
    {
        var formatter = new UnitFormatter(site.Scene.Axes);
        return $"Storey {storey.Number}, floor at {formatter.Height(storey.Floor)} {formatter.Unit}";
    }

    private Bitmap Draw(Storey storey, IEnumerable<Vec3> mounts)
    {
        VoxelGrid grid = site.Region.Grid;
        PlanViewport fine = viewport.AtPixelRatio();
        int[] voxels = VoxelCounts.ByColumn([VoxelSet.Of(site.Region.Voxels)], grid, storey.FirstLayer, storey.EndLayer);
        Bitmap picture = HeatMap.OfOneColour(grid, voxels, Palette.Region).Draw(fine);
        double cut = grid.Centre(new(0, 0, storey.SliceLayer)).Z;
        new TopView(site.Scene, fine, storey, (float)cut).DrawOver(picture);

        // Dots all over the ceiling would hide a drawing.
        if (site.Scene.Underlays.Count > 0 && site.Config.Cameras.Mount is null)
            mounts = mounts.Take(MountSamples / 8);
        MountDots.Draw(picture, mounts.Select(mount => viewport.ToPixel((Vector3)mount)));
        return picture;
    }
}
