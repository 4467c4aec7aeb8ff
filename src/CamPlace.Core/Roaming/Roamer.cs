using System.Numerics;
using CamPlace.Core.Geometry;
using CamPlace.Core.Regions;
using CamPlace.Core.Scenes;

namespace CamPlace.Core.Roaming;

/// <summary>Where a roamer stands: the middle of its base, and its turn from the way that it faces in the scene.</summary>
internal readonly record struct Place(Vec3 Position, double Turn)
{
    public Matrix4x4 Transform => Matrix4x4.CreateRotationZ((float)Turn) * Matrix4x4.CreateTranslation((Vector3)Position);
}

/// <summary>A person or a vehicle that roams. It may consist of several objects, which move as one.</summary>
internal sealed class Roamer
{
    /// <summary>Objects whose boxes come this near to each other are parts of one roamer.</summary>
    private const double JoinedM = 0.02;

    /// <summary>Its surface is probed at about this many points along its diagonal.</summary>
    private const int ProbesAcross = 24;

    private const int MostFramesProbed = 8;

    private Roamer(SceneObject[] objects)
    {
        Objects = objects;
        int frames = objects.Max(item => item.Frames.Count);
        int probed = Math.Min(frames, MostFramesProbed);
        Mesh[] shapes = [.. Enumerable.Range(0, probed).Select(i => Mesh.Join(At(default, i * frames / probed)))];
        Box bounds = Box.Enclosing(shapes.Select(shape => shape.Bounds));
        Height = bounds.Max.Z;

        // No point of the surface is further than a cell's diagonal from a probe, and nearly all are within half of that.
        double cell = Math.Max(bounds.Size.Length / ProbesAcross, 1e-3);
        ProbeRadius = 1.4 * cell;
        Probes = SurfacePoints(shapes, bounds.Grow(cell / 2), cell);
    }

    public IReadOnlyList<SceneObject> Objects { get; }

    public string Name => Objects[0].Name;

    public double Height { get; }

    /// <summary>The middle of its base where the scene has it.</summary>
    public Vec3 Home => BaseIn(frame: 0);

    /// <summary>Points of its surface, from the middle of its base. It keeps the radius clear around each.</summary>
    public IReadOnlyList<Vector3> Probes { get; }

    public double ProbeRadius { get; }

    /// <summary>Groups objects that touch in the first frame.</summary>
    public static Roamer[] Of(IEnumerable<SceneObject> objects)
    {
        List<List<SceneObject>> groups = [];
        foreach (SceneObject item in objects)
        {
            Box reach = item.At(0).Bounds.Grow(JoinedM);
            List<List<SceneObject>> touched = groups.FindAll(group =>
                group.Exists(other => !other.At(0).Bounds.Intersect(reach).IsEmpty)
            );
            groups.RemoveAll(touched.Contains);
            groups.Add([.. touched.SelectMany(group => group), item]);
        }
        return [.. groups.Select(group => new Roamer([.. group]))];
    }

    /// <summary>The mesh of each of its objects, in the posture that it has in a frame of the scene, at a place.</summary>
    public Mesh[] At(Place place, int frame)
    {
        Matrix4x4 transform = Matrix4x4.CreateTranslation(-(Vector3)BaseIn(frame)) * place.Transform;
        return [.. Objects.Select(item => item.At(frame).Moved(transform))];
    }

    /// <summary>A point of the surface in each cell that it passes through.</summary>
    private static Vector3[] SurfacePoints(Mesh[] shapes, Box bounds, double cell)
    {
        Vec3 counts = (bounds.Size / cell).Round(0);
        var grid = new VoxelGrid(bounds, (int)counts.X, (int)counts.Y, (int)counts.Z);
        Dictionary<Voxel, Vector3> points = [];
        var voxelizer = new TriangleVoxelizer(grid, (voxel, piece) => points.TryAdd(voxel, (Vector3)ConvexPolygon.Middle(piece)));
        foreach (Mesh shape in shapes)
        {
            for (int i = 0; i < shape.TriangleCount; i++)
                voxelizer.Cut(Triangle.Of(shape, i));
        }
        return [.. points.Values];
    }

    private Vec3 BaseIn(int frame)
    {
        Box box = Box.Enclosing(Objects.Select(item => item.At(frame).Bounds));
        return box.Centre with { Z = box.Min.Z };
    }
}
