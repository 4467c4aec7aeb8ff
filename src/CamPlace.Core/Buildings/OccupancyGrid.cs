using System.Runtime.CompilerServices;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;

namespace CamPlace.Core.Buildings;

/// <summary>
/// The coarse grid on which a scene's rooms are found. Every cell that a triangle touches is a surface, so no crack
/// narrower than a cell leaks, and the way a face is wound does not matter. Cells are stored column by column.
/// The lowest layer holds the bottom of the scene; the top layer and the outermost columns lie beyond it.
/// </summary>
internal sealed class OccupancyGrid
{
    private const double TargetCells = 150_000;
    private const double MaxCells = 12_000_000;
    private const double TargetMaxCellM = 0.25;

    public OccupancyGrid(Box bounds, IEnumerable<Mesh> meshes)
    {
        Grid = GridAround(bounds);
        Cells = new Space[Grid.Count];
        var voxelizer = new TriangleVoxelizer(Grid, (voxel, _) => Cells[IndexOf(voxel)] = Space.Surface);
        foreach (Mesh mesh in meshes)
        {
            for (int i = 0; i < mesh.TriangleCount; i++)
                voxelizer.Cut(Triangle.Of(mesh, i));
        }
    }

    public VoxelGrid Grid { get; }

    /// <summary>Each cell starts as surface or solid. <see cref="AirFloodFill"/> then marks the air.</summary>
    public Space[] Cells { get; }

    public int Layers => Grid.CountZ;

    public int Columns => Grid.CountX * Grid.CountY;

    /// <summary>A cell's side in plan, in metres.</summary>
    public double Width => Grid.VoxelSize.X;

    public double LayerHeight => Grid.VoxelSize.Z;

    /// <summary>Any cell beyond the grid is outside.</summary>
    public Space this[Voxel cell]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Grid.Contains(cell) ? Cells[IndexOf(cell)] : Space.Outside;
    }

    public int ColumnOf(Voxel cell) => cell.Y * Grid.CountX + cell.X;

    public Voxel CellOf(int column, int layer) => new(column % Grid.CountX, column / Grid.CountX, layer);

    public Box BoundsOf(Voxel cell)
    {
        Vec3 min = Grid.Bounds.Min + new Vec3(cell.X, cell.Y, cell.Z) * Grid.VoxelSize;
        return new(min, min + Grid.VoxelSize);
    }

    public bool IsBorder(int column)
    {
        (int y, int x) = Math.DivRem(column, Grid.CountX);
        return x == 0 || y == 0 || x == Grid.CountX - 1 || y == Grid.CountY - 1;
    }

    /// <summary>A length in plan as a number of cells.</summary>
    public int Steps(double metres) => (int)Math.Round(metres / Width);

    /// <summary>
    /// The number of empty layers to expect in a gap of this height. Its floor and ceiling together take up one.
    /// </summary>
    public int LayersIn(double metres) => Math.Max(1, (int)Math.Round(metres / LayerHeight) - 1);

    private int IndexOf(Voxel cell) => ColumnOf(cell) * Layers + cell.Z;

    private static VoxelGrid GridAround(Box bounds)
    {
        double least = Math.Max(bounds.Size.Length / 100, 1e-4);
        Vec3 size = bounds.Size;
        Vec3 thickened = Vec3.Max(size, new(least, least, least));
        double width = Math.Min(Math.Cbrt(thickened.X * thickened.Y * thickened.Z / TargetCells), TargetMaxCellM);

        // For a huge site, only the width of the cells grows: thin layers are needed to tell a room from a crawl space.
        double height = Math.Max(width, size.Z / 1000);
        while ((size.X / width + 5) * (size.Y / width + 5) * (size.Z / height + 3) > MaxCells)
            width *= 1.05;

        // An odd offset keeps walls at round coordinates off the borders between cells.
        var cell = new Vec3(width, width, height);
        Vec3 min = bounds.Min - cell * new Vec3(2.37, 2.37, 0.37);
        var counts = new Vec3((int)(size.X / width) + 6, (int)(size.Y / width) + 6, (int)(size.Z / height) + 4);
        return new(new(min, min + counts * cell), (int)counts.X, (int)counts.Y, (int)counts.Z);
    }
}
