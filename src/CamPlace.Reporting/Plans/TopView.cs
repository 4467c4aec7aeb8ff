using System.Numerics;
using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Reporting.Drawings;
using CamPlace.Reporting.Findings;

namespace CamPlace.Reporting.Plans;

/// <summary>
/// A storey as an architect draws it: dark where it is cut, and in thin outline what lies below the cut. It is a bitmap,
/// so that a plan's size does not grow with the scene's triangles.
/// </summary>
internal sealed class TopView
{
    /// <summary>A step in height of at least this many metres gets an outline.</summary>
    private const float MinStep = 0.06f;

    /// <summary>The pixels per metre below which cut lines get thinner, so that they do not run together.</summary>
    private const float FullWidthScale = 30;

    private const float WidestDoorwayM = 2.5f;

    private static readonly (Role, Pen)[] CutPens =
    [
        (Role.Transparent, new(Colour.Of(0x808080), 1.2f)),
        (Role.Static, new(Colour.Of(0), 2.2f)),
    ];

    private readonly PlanViewport viewport;
    private readonly float floor;
    private readonly UnderlayPainter? underlay;

    // For each pixel, the greatest height over the floor.
    private readonly float[] staticHeights;
    private readonly float[] dynamicHeights;

    // Black where the cut meets a surface.
    private readonly Bitmap cut;

    // The first and the last cut pixel of each row and column. What lies between both pairs is taken to be indoors.
    private readonly (int First, int Last)[] rows;
    private readonly (int First, int Last)[] columns;

    // The box around the whole cut, in pixels. It reaches beyond the viewport if that shows only a part of the building.
    private Vector2 cutMin = Vector2.PositiveInfinity;
    private Vector2 cutMax = Vector2.NegativeInfinity;

    /// <param name="moving">What to draw in green; by default the dynamic objects in the first frame.</param>
    /// <param name="boldness">A factor on the width of lines, for a picture that is shown smaller than it is drawn.</param>
    public TopView(
        Scene scene,
        PlanViewport viewport,
        Storey storey,
        float cutHeight,
        IEnumerable<Mesh>? moving = null,
        float boldness = 1
    )
    {
        this.viewport = viewport;
        floor = (float)storey.Floor;
        underlay = UnderlayPainter.DrawingOf(scene, storey) is { } drawing ? new(drawing, viewport, lineWidth: boldness) : null;
        staticHeights = new float[viewport.Width * viewport.Height];
        dynamicHeights = new float[viewport.Width * viewport.Height];
        cut = new(viewport.Width, viewport.Height, Colour.White);

        float widthScale = boldness * Math.Clamp(viewport.PixelsPerMetre / boldness / FullWidthScale, 0.5f, 1);
        var rasterizer = new PolygonRasterizer(cut);
        foreach ((Role role, Pen pen) in CutPens)
        {
            foreach (Mesh mesh in scene.Meshes(role))
            {
                // A face that lies in the cut would come out speckled by rounding.
                RasterizeHeights(staticHeights, mesh, cutHeight + 1e-3f);
                AddSection(rasterizer, mesh, cutHeight, pen.Width * widthScale);
            }
            rasterizer.Paint(pen.Colour);
        }
        foreach (Mesh mesh in moving ?? scene.Meshes(Role.Dynamic))
            RasterizeHeights(dynamicHeights, mesh, (float)storey.Ceiling);
        (rows, columns) = FindCutSpans();
    }

    /// <summary>Whether what lies below the cut is shaded as well as outlined.</summary>
    public bool ShadesFurniture { get; init; }

    /// <summary>
    /// Draws over a bitmap of the viewport's size. What is white there and indoors turns grey, as in a solid wall.
    /// A storey that was traced shows its drawing instead, with the walls in a colour of their own.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawOver(Bitmap bitmap)
    {
        underlay?.PaintDrawing(bitmap);
        Colour cutColour = underlay is null ? Colour.Dark : Palette.Traced;
        for (int y = 1; y < viewport.Height - 1; y++)
        {
            for (int x = 1; x < viewport.Width - 1; x++)
            {
                int at = y * viewport.Width + x;
                bool isIndoors = x > rows[y].First && x < rows[y].Last && y > columns[x].First && y < columns[x].Last;
                if (underlay is null && isIndoors && bitmap[x, y] is { R: 255, G: 255, B: 255 })
                    bitmap[x, y] = Palette.Solid;
                if (dynamicHeights[at] > 0)
                    bitmap[x, y] = Palette.Dynamic.Blend(Colour.Dark, IsEdge(dynamicHeights, at) ? 0.6f : 0);
                else if (cut[x, y].R < 255)
                    bitmap[x, y] = cutColour.Blend(bitmap[x, y], cut[x, y].R / 255f);
                else if (staticHeights[at] > 0 && IsEdge(staticHeights, at))
                    bitmap[x, y] = bitmap[x, y].Blend(Colour.Dark, 0.6f);
                else if (staticHeights[at] > 0 && ShadesFurniture)
                    bitmap[x, y] = bitmap[x, y].Blend(Palette.Solid, 0.5f);
            }
        }
        underlay?.PaintLeaks(bitmap);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ((int, int)[] Rows, (int, int)[] Columns) FindCutSpans()
    {
        (int First, int Last)[] across = new (int, int)[viewport.Height];
        (int First, int Last)[] down = new (int, int)[viewport.Width];
        for (int y = 1; y < viewport.Height; y++)
        {
            for (int x = 1; x < viewport.Width; x++)
            {
                if (cut[x, y].R == 255)
                    continue;
                across[y] = (across[y].First > 0 ? across[y].First : x, x);
                down[x] = (down[x].First > 0 ? down[x].First : y, y);
            }
        }
        return (
            Extend(BridgeDoorways(across), cutMin.X, cutMax.X, viewport.Width),
            Extend(BridgeDoorways(down), cutMin.Y, cutMax.Y, viewport.Height)
        );

        static (int, int)[] Extend((int First, int Last)[] spans, float min, float max, int size) =>
            Array.ConvertAll(spans, span => (min < 0 ? 0 : span.First, max > size ? size : span.Last));
    }

    /// <summary>A row or column that leaves by a doorway is indoors as far as those on both sides of it are.</summary>
    private (int First, int Last)[] BridgeDoorways((int First, int Last)[] spans)
    {
        int reach = (int)(WidestDoorwayM * viewport.PixelsPerMetre);
        return [.. Enumerable.Range(0, spans.Length).Select(i => Overlap(Widest(i - reach, i), Widest(i, i + reach)))];

        static (int, int) Overlap((int First, int Last) one, (int First, int Last) other) =>
            (Math.Max(one.First, other.First), Math.Min(one.Last, other.Last));

        (int First, int Last) Widest(int from, int to)
        {
            (int First, int Last) widest = (int.MaxValue, 0);
            for (int i = Math.Max(from, 0); i <= Math.Min(to, spans.Length - 1); i++)
            {
                if (spans[i].Last > 0)
                    widest = (Math.Min(widest.First, spans[i].First), Math.Max(widest.Last, spans[i].Last));
            }
            return widest.Last > 0 ? widest : default;
        }
    }

    /// <summary>
    /// Whether a pixel stands above the mean of two opposite neighbours, as it does at the top of a step but not on a ramp.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEdge(float[] heights, int at) =>
        2 * heights[at] - heights[at - 1] - heights[at + 1] > MinStep
        || 2 * heights[at] - heights[at - viewport.Width] - heights[at + viewport.Width] > MinStep;

    /// <summary>Raises each pixel to the highest point of a mesh over it that is not above <paramref name="top"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RasterizeHeights(float[] heights, Mesh mesh, float top)
    {
        ReadOnlySpan<Vector3> corners = mesh.Corners;
        for (int i = 0; i < corners.Length; i += 3)
        {
            var z = new Vector3(corners[i].Z, corners[i + 1].Z, corners[i + 2].Z);
            if (Vector3.GreaterThanAll(z, new(top)) || Vector3.LessThanAll(z, new(floor + MinStep)))
                continue;

            Vector2 a = viewport.ToPixel(corners[i]);
            Vector2 b = viewport.ToPixel(corners[i + 1]);
            Vector2 c = viewport.ToPixel(corners[i + 2]);
            Vector2 min = Vector2.Max(Vector2.Round(Vector2.Min(a, Vector2.Min(b, c))), Vector2.Zero);
            Vector2 max = Vector2.Min(Vector2.Round(Vector2.Max(a, Vector2.Max(b, c))), new(viewport.Width, viewport.Height));
            float area = Vector2.Cross(b - a, c - a);
            for (int y = (int)min.Y; y < max.Y && area != 0; y++)
            {
                for (int x = (int)min.X; x < max.X; x++)
                {
                    var p = new Vector2(x + 0.5f, y + 0.5f);
                    Vector3 weights =
                        new Vector3(Vector2.Cross(b - p, c - p), Vector2.Cross(c - p, a - p), Vector2.Cross(a - p, b - p)) / area;
                    float height = Vector3.Dot(weights, z);
                    if (Vector3.GreaterThanOrEqualAll(weights, new(-1e-5f)) && height <= top)
                        heights[y * viewport.Width + x] = Math.Max(heights[y * viewport.Width + x], height - floor);
                }
            }
        }
    }

    private void AddSection(PolygonRasterizer rasterizer, Mesh mesh, float height, float width)
    {
        foreach ((Vector3 start, Vector3 end) in Sections.Of(mesh, axis: 2, height))
        {
            Vector2 from = viewport.ToPixel(start);
            Vector2 to = viewport.ToPixel(end);
            rasterizer.Add(from, to, width);
            cutMin = Vector2.Min(cutMin, Vector2.Min(from, to));
            cutMax = Vector2.Max(cutMax, Vector2.Max(from, to));
        }
    }
}
