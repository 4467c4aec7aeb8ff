using System.Drawing;
using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Placing;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>
/// A site from the side, which shows what a plan cannot: a region in the ground, or mounts in mid-air. The scene is cut along
/// the longer side of the plan. The region and the mounts are shown whole, whether in front of the cut or behind it.
/// </summary>
internal sealed class SiteSection
{
    private readonly Site site;
    private readonly int along;
    private readonly double cut;
    private readonly Bitmap picture;

    public SiteSection(Site site, IEnumerable<Vec3> mounts, Box extent, int maxWidth, int maxHeight)
    {
        this.site = site;
        along = extent.Size.X >= extent.Size.Y ? 0 : 1;

        // A little off the middle, where a symmetric building has a wall.
        cut = site.Region.Grid.Bounds.At(new(0.46, 0.46, 0))[1 - along];
        Viewport = PlanViewport.Fitting(new(Turned(extent.Min), Turned(extent.Max)), maxWidth, maxHeight);
        picture = DrawRegion();
        DrawCut();
        MountDots.Draw(picture, mounts.Select(mount => Viewport.ToPixel((Vector3)Turned(mount))));
    }

    public PlanViewport Viewport { get; }

    public string Title
    {
        get
        {
            var formatter = new UnitFormatter(site.Scene.Axes);
            int across = along == 1 ? 0 : 3 - site.Scene.Axes.UpIndex;
            string place = formatter.Coordinates(default(Vec3).With(1 - along, cut))[across];
            return $"From the side, with the scene cut at {"xyz"[across]} = {place} {formatter.Unit}";
        }
    }

    public void Paint(ICanvas canvas, Vector2 corner)
    {
        canvas.DrawBitmap(picture, corner);
        canvas.StrokePolygon(Polygons.Of(new RectangleF(corner.X, corner.Y, Viewport.Width, Viewport.Height)), new(Colour.Faint));
        var formatter = new UnitFormatter(site.Scene.Axes);
        foreach (double floor in site.Region.Floors.Value)
        {
            Vector2 at = corner + Viewport.ToPixel(new(0, (float)floor, 0)) with { X = 0 };
            canvas.Stroke([at, at - new Vector2(4, 0)], new(Colour.Muted));
            canvas.Write(formatter.Height(floor), at - new Vector2(6, 0), new(11, Colour.Muted, Anchor.End));
        }
    }

    /// <summary>A point with the section's plane as X and Y, and its depth as Z.</summary>
    private Vec3 Turned(Vec3 point) => new(point[along], point.Z, point[1 - along]);

    private Bitmap DrawRegion()
    {
        VoxelGrid grid = site.Region.Grid;
        var side = new VoxelGrid(
            new(Turned(grid.Bounds.Min) with { Z = -1 }, Turned(grid.Bounds.Max) with { Z = 1 }),
            along == 0 ? grid.CountX : grid.CountY,
            grid.CountZ,
            1
        );
        int[] cells = new int[side.CountX * side.CountY];
        foreach (Voxel voxel in site.Region.Voxels.Voxels())
            cells[voxel.Z * side.CountX + (along == 0 ? voxel.X : voxel.Y)]++;
        return HeatMap.OfOneColour(side, cells, Palette.Region).Draw(Viewport.AtPixelRatio());
    }

    private void DrawCut()
    {
        PlanViewport fine = Viewport.AtPixelRatio();
        var rasterizer = new PolygonRasterizer(picture);
        foreach (Mesh mesh in site.Scene.Meshes(Role.Static).Concat(site.Scene.Meshes(Role.Transparent)))
        {
            foreach ((Vector3 from, Vector3 to) in Sections.Of(mesh, 1 - along, (float)cut))
                rasterizer.Add(fine.ToPixel((Vector3)Turned(from)), fine.ToPixel((Vector3)Turned(to)), 1.5f);
        }
        rasterizer.Paint(Colour.Dark);
    }
}
