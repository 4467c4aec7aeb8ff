using CamPlace.Core;
using CamPlace.Core.Configuration;
using CamPlace.Formats.Files;
using CamPlace.Formats.Scenes.BuiltIn;
using CamPlace.Formats.Scenes.Cad;
using CamPlace.Formats.Scenes.Child;
using CamPlace.Formats.Scenes.Gltf;
using CamPlace.Formats.Scenes.Ifc;
using CamPlace.Formats.Scenes.Models;
using CamPlace.Formats.Scenes.Sdf;
using CamPlace.Formats.Scenes.Step;
using CamPlace.Formats.Scenes.Urdf;

namespace CamPlace.Formats.Scenes;

/// <summary>Reads model files with the reader that their extension names, and remembers every file that it opened.</summary>
internal sealed class ModelFiles : IDisposable
{
    private readonly CancellationToken cancellation;
    private readonly Importer importer;
    private readonly ImportProcess process;
    private readonly AssimpReader assimp;
    private readonly CrossCheck crossCheck;
    private readonly PlanFiles plans;
    private readonly List<string> opened = [];
    private readonly Dictionary<string, Model> cache = [];

    public ModelFiles(SceneConfig scene, SceneLoaderOptions options, CancellationToken cancellation)
    {
        this.cancellation = cancellation;
        importer = scene.Importer;
        process = new(options, cancellation);
        assimp = new(process, options.Trace);
        crossCheck = new(scene, assimp);
        plans = new(scene, path => Open(path), cancellation);
    }

    public IReadOnlyList<string> Opened => [.. opened.Distinct()];

    public static string FormatOf(string path) => Path.GetExtension(path).ToLowerInvariant();

    public static bool IsGazebo(string path) => FormatOf(path) is ".sdf" or ".world" or ".config";

    public Model Read(ModelRequest request)
    {
        cancellation.ThrowIfCancellationRequested();
        string path = request.Path;
        if (request.Config.Plan is null && cache.TryGetValue(path, out Model? known))
            return known;

        try
        {
            Model model = Check(path, Parse(request));

            // A plan, and the pose of a glTF, URDF or Gazebo model, depend on the part's config and are not cached.
            bool isPosed = FormatOf(path) is ".gltf" or ".glb" or ".urdf" || IsGazebo(path);
            return isPosed || model.Underlay is not null ? model : cache[path] = model;
        }
        catch (InputException failure)
            when (failure is not ConfigException && Printable.Message(failure.Message) != failure.Message)
        {
            throw new InputException(Printable.Message(failure.Message), failure);
        }
    }

    public void Dispose() => process.Dispose();

    /// <summary>Picks the reader by the file's extension. A new format is added here.</summary>
    private Model Parse(ModelRequest request)
    {
        string path = request.Path;
        string format = FormatOf(request.Path);
        string folder = Path.GetDirectoryName(path) ?? "";
        Model CrossChecked(Func<string, byte[], Model> builtIn)
        {
            byte[] bytes = Open(path);
            return crossCheck.Choose(path, format, bytes, Check(path, builtIn(path, bytes)));
        }

        InputFile.Require(path, "scene");
        return format switch
        {
            ".obj" => CrossChecked(ObjReader.Read),
            ".stl" => CrossChecked(StlReader.Read),
            ".ply" => CrossChecked(PlyReader.Read),
            ".3mf" => CrossChecked(ThreeMfReader.Read),
            ".dxf" => ReadDxf(request, Open(path)),
            _ when PlanFiles.IsPlan(format) => plans.Read(request, format, Open(path)),
            ".dae" => ColladaReader.Read(path, Open(path, SceneLimits.XmlBytes), assimp),
            ".fbx" => FbxReader.Read(path, Open(path), assimp),
            ".3ds" => ThreeDsReader.Read(path, Open(path), assimp),
            ".ifc" => ReadIfc(path, Open(path, SceneLimits.StepBytes)),
            ".ifczip" => ReadIfc(path, IfcZip.Unpack(path, Open(path, SceneLimits.StepBytes))),
            ".step" or ".stp" => StepReader.Read(path, Open(path, SceneLimits.StepBytes), process),
            ".gltf" or ".glb" =>
                GltfReader.Read(request, Open(path), link => Open(LinkedFile.Resolve(path, folder, link)), process),
            ".urdf" => ReadRobot(request, Open(path, SceneLimits.XmlBytes)),
            _ when IsGazebo(path) => ReadWorld(request),
            ".xacro" => throw new InputException($"{path}: xacro macros are not expanded. Run 'xacro FILE > robot.urdf' first."),
            _ when UnreadFormats.Explain(format) is { } reason => throw new InputException($"{path}: {reason}"),
            _ => throw new InputException(
                $"{path}: '{format}' is not a scene format that is read. "
                    + "Export the model as OBJ, GLB, glTF, IFC, STEP, STL, PLY, DAE, FBX, 3DS, 3MF, DXF, URDF or SDF, "
                    + "or a floor plan as DXF, PDF, PNG or JPEG."
            ),
        };
    }

    /// <summary>A drawing with no surfaces is a floor plan.</summary>
    private Model ReadDxf(ModelRequest request, byte[] bytes) =>
        request.Config.Plan is null && DxfReader.Read(request.Path, bytes) is { TriangleCount: > 0 } model
            ? crossCheck.Choose(request.Path, ".dxf", bytes, Check(request.Path, model))
            : plans.Read(request, ".dxf", bytes);

    private Model ReadIfc(string path, byte[] bytes) =>
        IfcReader.Read(path, bytes, importer == Importer.IfcConvert ? process : null, cancellation);

    private Model ReadRobot(ModelRequest request, byte[] bytes)
    {
        if (request.Config.JointsFile is { } table)
            opened.Add(table);

        return new UrdfReader(request, new(request.Path, bytes), mesh => ReadMesh(request, mesh)).Read();
    }

    private Model ReadWorld(ModelRequest request) =>
        new SdfReader(
            request,
            file => Open(file, SceneLimits.XmlBytes),
            mesh => ReadMesh(request, mesh),
            robot => Read(new(request.Index, new() { File = robot, Packages = request.Config.Packages }))
        ).Read();

    private Model ReadMesh(ModelRequest owner, string mesh) =>
        FormatOf(mesh) != ".urdf" && !IsGazebo(mesh)
            ? Read(new(owner.Index, new() { File = mesh }))
            : throw new InputException($"{owner.Path}: it names the model {mesh} as a mesh. Name a mesh file.");

    private byte[] Open(string path, long maxBytes = SceneLimits.FileBytes)
    {
        opened.Add(path);
        byte[] bytes = InputFile.ReadBytes(path, "scene", maxBytes);
        if (bytes.AsSpan().StartsWith("version https://git-lfs"u8))
            throw new InputException($"{path}: this is a Git LFS pointer. Run 'git lfs pull'.");
        return bytes.Length > 0 ? bytes : throw new InputException($"{path}: the file is empty. Copy or export it again.");
    }

    private static Model Check(string path, Model model)
    {
        if (model.TriangleCount == 0)
            throw new NoTrianglesException(path);

        SceneLimits.CheckTriangles(path, model.TriangleCount);
        static bool IsInRange(Surface surface) =>
            surface.TriangleCount == 0
            || Math.Max(surface.Bounds.Min.Length, surface.Bounds.Max.Length) <= 2 * SceneLimits.Coordinate;
        return model.Shapes.FirstOrDefault(shape => !shape.Frames.All(IsInRange)) is { } broken
            ? throw new InputException($"{path}: {(broken.Name == "" ? "" : $"in '{broken.Name}', ")}{SceneLimits.BadCoordinate}")
            : model;
    }
}
