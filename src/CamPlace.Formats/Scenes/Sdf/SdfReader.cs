using System.Xml.Linq;
using CamPlace.Core;
using CamPlace.Core.Geometry;
using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Ros;

namespace CamPlace.Formats.Scenes.Sdf;

/// <summary>Reads a Gazebo world or model in SDFormat. What is missing becomes a doubt, and does not stop the rest.</summary>
internal sealed class SdfReader
{
    // A plane is level if its normal is within about 2.5 degrees of vertical.
    private const double LevelCosine = 0.999;

    private const double StrayMetres = 1000;

    private readonly ModelRequest request;
    private readonly Remarks remarks = new();
    private readonly SdfIncludes includes;
    private readonly SdfGeometry geometry;
    private readonly XElement world;
    private readonly SdfState state;
    private readonly Dictionary<XElement, SdfScope> scopes = [];
    private readonly List<Shape> shapes = [];
    private double triangles;

    /// <param name="open">Reads the bytes of an SDFormat file.</param>
    /// <param name="readMesh">Reads a mesh file.</param>
    /// <param name="readRobot">Reads a URDF file.</param>
    public SdfReader(ModelRequest request, Func<string, byte[]> open, Func<string, Model> readMesh, Func<string, Model> readRobot)
    {
        this.request = request;
        var resources = new SdfResources(request, remarks);
        includes = new(open, resources, remarks);
        geometry = new(resources, new(readMesh, remarks), readRobot, remarks);

        XElement root = includes.Open(request.Path);
        world = root.Element("world") ?? root;
        state = new(world);
        foreach (XElement other in root.Elements("world").Skip(1))
            remarks.Note("worlds after the first are left out", other.AttributeText("name") ?? other.Location());
    }

    // A camera sees the visuals. Collision shapes are used only where there are none.
    private string GeometryTag => includes.HasVisuals ? "visual" : "collision";

    public Model Read()
    {
        // This opens every include, and refuses a model that includes itself.
        var counter = new InstanceCounter<XElement>(request.Path, element =>
            (SdfGeometry.LeastTriangles(element), Contents(element).Select(item => (item, 1.0)))
        );
        counter.Check(world);

        AddMembers(ScopeOf(world), new("", "", [], Affine.Identity, SdfGeometry.One));
        foreach (XElement population in world.Elements("population"))
        {
            remarks.Doubt(
                "populations are missing, since Gazebo places their models only when it runs",
                population.AttributeText("name") ?? population.Location(),
                "Save the world from Gazebo, or include each model with a pose."
            );
        }
        if (triangles == 0 && remarks.Doubts.Count > 0)
            throw new InputException($"{request.Path}: nothing of it could be read: {remarks.Doubts[0]}");
        RemoveStrays();
        return new(shapes)
        {
            MetresPerUnit = 1,
            Up = UpAxis.Z,
            Notes = remarks.Notes,
            Doubts = remarks.Doubts,
        };
    }

    private static IEnumerable<XElement> MembersOf(XElement owner) =>
        owner
            .Elements()
            .Concat(owner.Elements("state").Take(1).Elements("insertions").Elements())
            .Where(element => element.Name.LocalName is "model" or "include" or "actor" or "link" or "joint" or "frame");

    /// <summary>A plane is the ground if it faces up, and either bears things or lies no higher than zero.</summary>
    private static bool IsGround(XElement visual, Shape shape, Affine pose)
    {
        static bool IsPlane(XElement element) => SdfGeometry.SolidOf(element)?.Name == "plane";
        if (!IsPlane(visual))
            return false;

        (Vec3 a, Vec3 b, Vec3 c) = shape.First.Transformed(pose).Triangle(0);
        bool facesUp = (b - a).Cross(c - a).Normalized().Z > LevelCosine;
        return facesUp && (pose.Offset.Z <= 0 || visual.Parent!.Elements("collision").Any(IsPlane));
    }

    private IEnumerable<XElement> Contents(XElement element) =>
        element.Name.LocalName switch
        {
            "include" => includes.Target(element) is { } target ? [target] : [],
            "link" => element.Elements(element.Element("visual") is null ? "collision" : "visual"),
            _ => MembersOf(element),
        };

    private SdfScope ScopeOf(XElement owner)
    {
        SdfMember Member(XElement element)
        {
            XElement? definition = element.Name == "include" ? includes.Target(element) : element;
            return new(element, definition, definition?.Name.LocalName is "model" or "actor" ? ScopeOf(definition) : null);
        }

        if (!scopes.TryGetValue(owner, out SdfScope? scope))
            scopes[owner] = scope = new([.. MembersOf(owner).Select(Member)]);
        return scope;
    }

    /// <param name="hasSiblings">Whether the members are merged into a model that has others.</param>
    private void AddMembers(SdfScope scope, Instance owner, bool hasSiblings = false)
    {
        SdfMember[] solid = [.. scope.Members.Where(member => member.Scope is not null || member.Element.Name == "link")];
        bool isOnlyChild = solid.Length == 1 && !hasSiblings;
        foreach (SdfMember member in solid)
        {
            Instance instance = member.IsMerged ? owner : owner.Child(member.Name, isOnlyChild);
            if (state.IsDeleted(instance.ScopedName))
                continue;

            Affine? saved = member.IsMerged ? null : state.PoseOf(instance.ScopedName);
            Vec3 scale = member.IsMerged || member.Scope is null ? owner.Scale : state.ScaleOf(instance.ScopedName);
            instance = instance with { Pose = saved ?? owner.Pose * scope.PoseOf(member), Scale = scale };
            if (member.Scope is null)
                AddLink(scope, member, instance);
            else if (member.Definition!.Name == "actor")
                AddActor(member.Definition, member.Scope, instance);
            else
                AddMembers(member.Scope, instance, hasSiblings: member.IsMerged && !isOnlyChild);
        }
    }

    private void AddActor(XElement actor, SdfScope scope, Instance instance)
    {
        Affine[] path = SdfActors.Poses(actor, request.Config.Frames ?? ModelRequest.DefaultFrames);
        Affine[] poses = path.Length > 0 ? path : [instance.Pose];
        if (actor.Element("skin") is { } skin)
        {
            var figure = new Shape("", [SdfActors.Figure(skin, geometry, remarks)]);
            Add(figure, instance with { Pose = Affine.Identity, Motion = [.. poses.Select(SdfActors.Standing)] });
        }
        AddMembers(scope, instance with { Pose = Affine.Identity, Motion = poses });
    }

    private void AddLink(SdfScope scope, SdfMember link, Instance owner)
    {
        XElement[] visuals = [.. link.Element.Elements(GeometryTag)];
        foreach (XElement visual in visuals)
        {
            Instance instance = owner.Child(visual.AttributeText("name") ?? "", isOnlyChild: visuals.Length == 1);
            double transparency = visual.Number("transparency", 0);
            if (transparency >= 1)
            {
                remarks.Note("fully transparent visuals are left out", instance.Name);
                continue;
            }
            if (transparency > 0)
                remarks.Note("partly transparent visuals block sight", instance.Name, "Override with scene.transparent.");

            Affine pose = owner.Pose * scope.PoseIn(link, visual) * Affine.Scaling(owner.Scale);
            foreach (Shape shape in geometry.ShapesOf(visual))
            {
                ObjectKind kind = IsGround(visual, shape, pose) ? ObjectKind.Ground : shape.Kind;
                Add(shape with { Kind = kind }, instance with { Pose = pose });
            }
        }
    }

    private void Add(Shape shape, Instance instance)
    {
        if (shape.First.TriangleCount == 0)
            return;

        Surface surface = shape.First.Transformed(instance.Pose);
        Surface[] frames = [.. instance.Motion?.Select(surface.Transformed) ?? [surface]];
        SceneLimits.CheckTriangles(request.Path, triangles += (double)frames.Length * surface.TriangleCount);
        SceneLimits.CheckObjects(request.Path, shapes.Count + 1);
        shapes.Add(
            new(instance.Name, frames)
            {
                Aliases = [.. instance.Aliases.Concat(shape.Names).Where(name => name != "" && name != instance.Name).Distinct()],
                Role = instance.Motion is null ? shape.Role : Role.Dynamic,
                Kind = shape.Kind,
            }
        );
    }

    /// <summary>A world saved after a run can hold things that fell through the floor, or that a collision flung away.</summary>
    private void RemoveStrays()
    {
        double[] heights = [.. shapes.Select(shape => shape.First.Bounds.Centre.Z).OrderBy(Math.Abs)];
        double usual = heights.ElementAtOrDefault((heights.Length - 1) / 2);
        bool IsStray(Shape shape) =>
            shape.First.Bounds.Min.Z > Math.Max(usual, 0) + StrayMetres
            || shape.First.Bounds.Max.Z < Math.Min(usual, 0) - StrayMetres;

        foreach (Shape shape in shapes.Where(IsStray))
            remarks.Note("objects more than 1 km above or below the rest are left out", shape.Name);
        shapes.RemoveAll(IsStray);
    }

    /// <summary>A model, link or visual at its place in the world.</summary>
    /// <param name="ScopedName">Gazebo's name for it, such as "table::link::top".</param>
    /// <param name="Name">The scoped name without the levels that tell nothing apart.</param>
    /// <param name="Scale">How the saved state resizes each solid, along the solid's own axes.</param>
    private sealed record Instance(string ScopedName, string Name, string[] Aliases, Affine Pose, Vec3 Scale)
    {
        /// <summary>Within an actor, the actor's pose in each frame. <see cref="Pose"/> is then relative to that.</summary>
        public Affine[]? Motion { get; init; }

        public Instance Child(string name, bool isOnlyChild)
        {
            string scoped = ScopedName == "" ? name : ScopedName + SdfScope.Separator + name;
            string shortName =
                Name == "" ? name
                : isOnlyChild ? Name
                : Name + SdfScope.Separator + name;
            return this with { ScopedName = scoped, Name = shortName, Aliases = [name, scoped, .. Aliases] };
        }
    }
}
