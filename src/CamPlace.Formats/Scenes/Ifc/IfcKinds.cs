using CamPlace.Core.Scenes;
using CamPlace.Formats.Scenes.Step;

namespace CamPlace.Formats.Scenes.Ifc;

/// <summary>Tells from a product's class what kind of object it is.</summary>
internal sealed class IfcKinds(StepFile file)
{
    private const string Fittings = """
        Door Stair StairFlight Railing FurnishingElement Furniture SystemFurnitureElement TransportElement Vehicle
        EquipmentElement ElectricalElement Sign Signal ShadingDevice
        DistributionElement DistributionFlowElement DistributionControlElement DistributionChamberElement
        EnergyConversionDevice FlowController FlowFitting FlowMovingDevice FlowSegment FlowStorageDevice FlowTerminal
        FlowTreatmentDevice ElectricDistributionPoint
        Actuator Alarm Controller FlowInstrument ProtectiveDeviceTrippingUnit Sensor UnitaryControlElement
        AirToAirHeatRecovery Boiler Burner Chiller Coil Condenser CooledBeam CoolingTower ElectricGenerator ElectricMotor
        Engine EvaporativeCooler Evaporator HeatExchanger Humidifier MotorConnection SolarDevice Transformer TubeBundle
        UnitaryEquipment AirTerminalBox Damper DistributionBoard ElectricDistributionBoard ElectricTimeControl FlowMeter
        ProtectiveDevice SwitchingDevice Valve CableCarrierFitting CableFitting DuctFitting JunctionBox PipeFitting
        Compressor Fan Pump CableCarrierSegment CableSegment ConveyorSegment DuctSegment PipeSegment
        ElectricFlowStorageDevice Tank AirTerminal AudioVisualAppliance CommunicationsAppliance ElectricAppliance
        FireSuppressionTerminal Lamp LightFixture LiquidTerminal MedicalDevice MobileTelecommunicationsAppliance Outlet
        SanitaryTerminal SpaceHeater StackTerminal WasteTerminal DuctSilencer ElectricFlowTreatmentDevice Filter Interceptor
        """;

    private static readonly Dictionary<string, ObjectKind> KindOfClass = Table(
        (ObjectKind.Ground, "Site EarthworksElement EarthworksFill ReinforcedSoil GeotechnicalStratum Geomodel Geoslice"),
        (ObjectKind.Foundation, "Pile Footing DeepFoundation CaissonFoundation"),
        (ObjectKind.Wall, "Wall WallElementedCase Column"),
        (ObjectKind.Glazing, "Window CurtainWall"),
        (ObjectKind.Fitting, Fittings)
    );

    /// <summary>The spaces whose common properties say IsExternal.</summary>
    private HashSet<StepEntity> External =>
        field ??= [
            .. file.OfType("IFCRELDEFINESBYPROPERTIES")
                .Where(relation => relation.Existing(5).Exists(SaysExternal))
                .SelectMany(relation => relation.Existing(4)),
        ];

    /// <summary>A product whose class says nothing, such as a plate or a layer, takes the kind of what it is part of.</summary>
    public ObjectKind Of(StepEntity product, IEnumerable<StepEntity> wholes) =>
        wholes.Prepend(product).Select(OfClass).FirstOrDefault(kind => kind != ObjectKind.Unknown);

    private static bool SaysExternal(StepEntity properties) =>
        properties[2] == "'Pset_SpaceCommon'"
        && properties.Existing(4).Exists(each => each[0] == "'IsExternal'" && StepEntity.Split(each[2]) is [".T."]);

    private static Dictionary<string, ObjectKind> Table(params (ObjectKind Kind, string Classes)[] rows)
    {
        var table = new Dictionary<string, ObjectKind>(StringComparer.OrdinalIgnoreCase);
        foreach ((ObjectKind kind, string classes) in rows)
        {
            foreach (string name in classes.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries))
                table.Add($"Ifc{name}", kind);
        }
        return table;
    }

    private ObjectKind OfClass(StepEntity product) =>
        product.Type switch
        {
            // A space of type GFA measures a storey's gross floor area, walls included.
            "IFCSPACE" => product[9] is ".EXTERNAL." or ".GFA." || External.Contains(product)
                ? ObjectKind.Unknown
                : ObjectKind.Room,
            "IFCGEOGRAPHICELEMENT" => product[8] == ".TERRAIN." ? ObjectKind.Ground : ObjectKind.Unknown,
            "IFCPLATE" or "IFCPLATESTANDARDCASE" when product[8] == ".CURTAIN_PANEL." => ObjectKind.Glazing,
            _ => KindOfClass.GetValueOrDefault(product.Type.Replace("STANDARDCASE", "", StringComparison.Ordinal)),
        };
}
