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
    private const float LeastStep = 0.06f;

    /// <summary>The pixels per metre below which cut lines get thinner, so that they do not run together.</summary>
    private const float BoldFrom = 30;

    private static readonly (Role, Pen)[] CutPens =
    [
        (Role.Transparent, new(Colour.Of(0x808080), 1.2f)),
        (Role.Static, new(Colour.Of(0), 2.2f)),
    ];

    private readonly PlanFrame frame;
    private readonly float floor;

    // For each pixel, the greatest height over the floor.
    private readonly float[] still,
        moving;

    // Black where the cut meets a surface.
    private readonly Bitmap cut;

    // The first and the last cut pixel of each row and column. What lies between both pairs is taken to be indoors.
    private readonly (int First, int Last)[] rows,
        columns;

    // The box around the whole cut, in pixels. It reaches beyond the frame if that shows only a part of the building.
    private Vector2 cutMin = Vector2.PositiveInfinity,
        cutMax = Vector2.NegativeInfinity;

    public TopView(Scene scene, PlanFrame frame, Storey storey, float cutHeight)
    {
        (this.frame, floor) = (frame, (float)storey.Floor);
        (still, moving) = (new float[frame.Width * frame.Height], new float[frame.Width * frame.Height]);
        cut = new(frame.Width, frame.Height, Colour.White);

        var stencil = new Stencil(cut);
        foreach ((Role role, Pen pen) in CutPens)
        {
            foreach (Mesh mesh in scene.Meshes(role))
            {
                // A face that lies in the cut would come out speckled by rounding.
                Raise(still, mesh, cutHeight + 1e-3f);
                Cut(stencil, mesh, cutHeight, pen.Width * Math.Clamp(frame.PixelsPerMetre / BoldFrom, 0.5f, 1));
            }
            stencil.Paint(pen.Colour);
        }
        foreach (Mesh mesh in scene.Meshes(Role.Dynamic))
            Raise(moving, mesh, (float)storey.Ceiling);
        (rows, columns) = SpanCut();
    }

    /// <summary>
    /// Draws over a bitmap of the frame's size. What is white there and indoors turns grey, as in a solid wall.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void DrawOver(Bitmap bitmap)
    {
        for (int y = 1; y < frame.Height - 1; y++)
        {
            for (int x = 1; x < frame.Width - 1; x++)
            {
                int at = y * frame.Width + x;
                bool isIndoors = x > rows[y].First && x < rows[y].Last && y > columns[x].First && y < columns[x].Last;
                if (isIndoors && bitmap[x, y] is { R: 255, G: 255, B: 255 })
                    bitmap[x, y] = Palette.Solid;
                if (moving[at] > 0)
                    bitmap[x, y] = Palette.Moving.Toward(Colour.Ink, IsEdge(moving, at) ? 0.6f : 0);
                else if (cut[x, y].R < 255)
                    bitmap[x, y] = Colour.Ink.Toward(bitmap[x, y], cut[x, y].R / 255f);
                else if (still[at] > 0 && IsEdge(still, at))
                    bitmap[x, y] = bitmap[x, y].Toward(Colour.Ink, 0.6f);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ((int, int)[] Rows, (int, int)[] Columns) SpanCut()
    {
        (int First, int Last)[] across = new (int, int)[frame.Height],
            down = new (int, int)[frame.Width];
        for (int y = 1; y < frame.Height; y++)
        {
            for (int x = 1; x < frame.Width; x++)
            {
                if (cut[x, y].R == 255)
                    continue;
                across[y] = (across[y].First > 0 ? across[y].First : x, x);
                down[x] = (down[x].First > 0 ? down[x].First : y, y);
            }
        }
        return (Prolong(across, cutMin.X, cutMax.X, frame.Width), Prolong(down, cutMin.Y, cutMax.Y, frame.Height));

        static (int, int)[] Prolong((int First, int Last)[] spans, float min, float max, int size) =>
            Array.ConvertAll(spans, span => (min < 0 ? 0 : span.First, max > size ? size : span.Last));
    }

    /// <summary>
    /// Whether a pixel stands above the mean of two opposite neighbours, as it does on a brink and not on a ramp.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool IsEdge(float[] heights, int at) =>
        2 * heights[at] - heights[at - 1] - heights[at + 1] > LeastStep
        || 2 * heights[at] - heights[at - frame.Width] - heights[at + frame.Width] > LeastStep;

    /// <summary>Raises each pixel to the highest point of a mesh over it that is not above a top.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Raise(float[] heights, Mesh mesh, float top)
    {
        ReadOnlySpan<Vector3> corners = mesh.Corners;
        for (int i = 0; i < corners.Length; i += 3)
        {
            var z = new Vector3(corners[i].Z, corners[i + 1].Z, corners[i + 2].Z);
            if (Vector3.GreaterThanAll(z, new(top)) || Vector3.LessThanAll(z, new(floor + LeastStep)))
                continue;

            Vector2 a = frame.ToPixel(corners[i]),
                b = frame.ToPixel(corners[i + 1]),
                c = frame.ToPixel(corners[i + 2]);
            Vector2 min = Vector2.Max(Vector2.Round(Vector2.Min(a, Vector2.Min(b, c))), Vector2.Zero);
            Vector2 max = Vector2.Min(Vector2.Round(Vector2.Max(a, Vector2.Max(b, c))), new(frame.Width, frame.Height));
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
                        heights[y * frame.Width + x] = Math.Max(heights[y * frame.Width + x], height - floor);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Cut(Stencil stencil, Mesh mesh, float height, float width)
    {
        ReadOnlySpan<Vector3> corners = mesh.Corners;
        Span<Vector2> ends = stackalloc Vector2[2];
        for (int i = 0; i < corners.Length; i += 3)
        {
            int found = 0;
            for (int side = 0; side < 3; side++)
            {
                Vector3 from = corners[i + side],
                    to = corners[i + (side + 1) % 3];
                if (from.Z < height != to.Z < height)
                    ends[found++] = frame.ToPixel(Vector3.Lerp(from, to, (height - from.Z) / (to.Z - from.Z)));
            }
            if (found < 2)
                continue;

            stencil.Add(ends[0], ends[1], width);
            cutMin = Vector2.Min(cutMin, Vector2.Min(ends[0], ends[1]));
            cutMax = Vector2.Max(cutMax, Vector2.Max(ends[0], ends[1]));
        }
    }
}
