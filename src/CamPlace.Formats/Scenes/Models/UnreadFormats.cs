namespace CamPlace.Formats.Scenes.Models;

/// <summary>
/// Why a well-known format is not read, and the step that gets its model into one that is. Whoever downloaded a file may not
/// own the program that made it, so a free way is named wherever there is one.
/// </summary>
internal static class UnreadFormats
{
    public const string PointCloud =
        "it is a point cloud, and points block no line of sight. Export a mesh from the scanner's app, or make one in the free "
        + "CloudCompare (Edit > Normals > Compute, then Plugins > PoissonRecon) and save it as PLY.";

    public const string GaussianSplats =
        "it holds Gaussian splats, which have no surfaces. Have the app that made the scan process it as a mesh, "
        + "and export that as GLB or OBJ.";

    /// <param name="extension">In lower case, with its dot.</param>
    /// <returns>Null for a format that is not known.</returns>
    public static string? Explain(string extension) =>
        extension switch
        {
            ".usd" or ".usda" or ".usdc" or ".usdz" => NotRead(
                "USD",
                "Convert it in the free Blender from blender.org: File > Import > Universal Scene Description, "
                    + "then File > Export > glTF 2.0."
            ),
            ".e57" or ".las" or ".laz" or ".pts" or ".ptx" or ".xyz" or ".pcd" => PointCloud,
            ".rcp" or ".rcs" => NotRead(
                "ReCap",
                "Export the scan from ReCap as E57, mesh that point cloud in the free CloudCompare, and save it as PLY."
            ),
            ".splat" or ".ksplat" or ".spz" => GaussianSplats,
            ".rvt" or ".rfa" or ".rte" => AsIfc("Revit", "open a 3D view of the project and choose File > Export > IFC"),
            ".pln" or ".pla" => AsIfc("Archicad", "choose File > Save As > IFC"),
            ".vwx" => AsIfc("Vectorworks", "choose File > Export > Export IFC Project"),
            ".dgn" => AsIfc("MicroStation", "export the model as IFC, FBX or OBJ"),
            ".nwd" or ".nwc" or ".nwf" => NotRead(
                "Navisworks",
                "In Navisworks Manage or Simulate, choose Output > FBX. The free Freedom viewer cannot export: "
                    + "ask the file's author for that FBX, or for the IFC files that it was made of."
            ),
            ".skp" => NotRead(
                "SketchUp",
                "In SketchUp, choose File > Export > 3D Model and save as DAE or GLB. The free SketchUp for Web "
                    + "can download it as STL, and 3D Warehouse offers most models as Collada too."
            ),
            ".dwg" => NotRead(
                "DWG",
                "Convert it to ASCII DXF with the free ODA File Converter, or LibreDWG's dwg2dxf. That keeps meshes and faces. "
                    + "Solids need AutoCAD or BricsCAD: run STLOUT there."
            ),
            ".blend" => NotRead("Blender", "Open it in the free Blender and choose File > Export > glTF 2.0."),
            ".sh3d" => NotRead("Sweet Home 3D", "Open it in the free Sweet Home 3D and choose 3D view > Export to OBJ format."),
            ".3dm" => NotRead("Rhino", "Save it from Rhino as OBJ or STEP, or ask its author to."),
            ".max" or ".ma" or ".mb" or ".c4d" => NotRead(
                "3ds Max, Maya and Cinema 4D",
                "Export it as FBX from the program that made it, or ask its author to."
            ),
            ".sldprt" or ".sldasm" or ".ipt" or ".iam" or ".f3d" or ".f3z" or ".catpart" or ".catproduct" or ".prt" or ".asm"
            or ".par" or ".jt" or ".x_t" or ".x_b" or ".sat" => NotRead(
                "Native CAD",
                "Save it as STEP in a CAD program that opens it, or ask its author for a STEP file."
            ),
            ".fcstd" or ".iges" or ".igs" or ".brep" => NotRead(
                "FreeCAD, IGES and BREP",
                "Open it in the free FreeCAD, select all, and choose File > Export to save it as STEP or OBJ."
            ),
            ".wrl" or ".vrml" or ".x3d" or ".off" => NotRead(
                "VRML, X3D and OFF",
                "Open it in the free MeshLab and choose File > Export Mesh As to save it as OBJ."
            ),
            ".drc" => NotRead("Bare Draco", "Run 'draco_decoder -i FILE -o model.ply' (Debian: sudo apt install draco)."),
            ".kmz" => "a KMZ is a zip archive. Unpack it, and name the DAE file inside.",
            ".zip" or ".7z" or ".rar" or ".gz" or ".tar" => "it is an archive. Unpack it, and name the model inside.",
            _ => null,
        };

    private static string NotRead(string format, string remedy) => $"{format} files are not read. {remedy}";

    private static string AsIfc(string program, string step) =>
        NotRead(program, $"In {program}, {step}. Without {program}, ask the file's author for that export.");
}
