<OpenViBE-Scenario>
	<FormatVersion>2</FormatVersion>
	<Creator>bcialign</Creator>
	<CreatorVersion>1</CreatorVersion>
	<Boxes>
		<Box>
			<Identifier>(0x00000001, 0x00000001)</Identifier>
			<Name>Acquisition client</Name>
			<AlgorithmClassIdentifier>(0x35d225cb, 0x3e6e3a5f)</AlgorithmClassIdentifier>
			<Outputs>
				<Output><TypeIdentifier>(0x403488e7, 0x565d70b6)</TypeIdentifier><Name>Experiment information</Name></Output>
				<Output><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Signal stream</Name></Output>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Output>
				<Output><TypeIdentifier>(0x013df452, 0xa3a8879a)</TypeIdentifier><Name>Channel localisation</Name></Output>
				<Output><TypeIdentifier>(0x6ab26b81, 0x0f8c02f3)</TypeIdentifier><Name>Channel units</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Acquisition server hostname</Name><DefaultValue>${AcquisitionServer_HostName}</DefaultValue><Value>${AcquisitionServer_HostName}</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Acquisition server port</Name><DefaultValue>1024</DefaultValue><Value>1024</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>336</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>64</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x0d4656c0, 0xc95b1fa8)</Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000002)</Identifier>
			<Name>Recording</Name>
			<AlgorithmClassIdentifier>(0x09c92218, 0x7c1216f8)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Input Signal</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Input Stimulations</Name></Input>
			</Inputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue>record-[$core{date}-$core{time}].ov</DefaultValue><Value>${Path_UserData}/bcialign-hands-[$core{date}-$core{time}].ov</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Use compression</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>208</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>208</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x89a08108, 0xc8d1fac1)</Value></Attribute>
				<Attribute><Identifier>(0x527ad68d, 0x16d746a0)</Identifier><Value></Value></Attribute>
				<Attribute><Identifier>(0xfba64161, 0x65304e21)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000005)</Identifier>
			<Name>Pause</Name>
			<AlgorithmClassIdentifier>(0x5f426dce, 0x08456e13)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
			</Inputs>
			<Settings>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Stimulation name</Name><DefaultValue>OVTK_StimulationId_Label_00</DefaultValue><Value>OVTK_StimulationId_ExperimentStop</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0xcc14d8d6, 0xf27ecb73)</TypeIdentifier><Name>Action to perform</Name><DefaultValue>Pause</DefaultValue><Value>Pause</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>464</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>144</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x568d148e, 0x650792b3)</Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000007)</Identifier>
			<Name>bcialign Decoder</Name>
			<AlgorithmClassIdentifier>(0xbc1a1160, 0x00000030)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Signal</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Commands</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Labels</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Hyperplane distance</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Probability values</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Model file</Name><DefaultValue></DefaultValue><Value>builtin:hands</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Class stimulations</Name><DefaultValue></DefaultValue><Value>OVTK_GDF_Left;OVTK_GDF_Right</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Rest stimulations</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Cue stimulations</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Window (s)</Name><DefaultValue></DefaultValue><Value>0;2</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Half-life (trials)</Name><DefaultValue>0</DefaultValue><Value>150</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Freeze after (trials)</Name><DefaultValue>0</DefaultValue><Value>0</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>State file</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Step (s)</Name><DefaultValue>0</DefaultValue><Value>0.125</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Abstain below</Name><DefaultValue>0</DefaultValue><Value>0</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Learn from cues</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Server</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Channel names (as in C3;Cz;C4)</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Speller grid (as in 6x6)</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>368</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>272</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x5dd2c855, 0x102ce3fe)</Value></Attribute>
				<Attribute><Identifier>(0x17ee7c08, 0x94c14893)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x0000000a)</Identifier>
			<Name>Cues</Name>
			<AlgorithmClassIdentifier>(0x0b5a2787, 0x02750621)</AlgorithmClassIdentifier>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0xb0d0db45, 0x49cbc34a)</TypeIdentifier><Name>Lua Script</Name><DefaultValue></DefaultValue><Value>${Path_Data}/scenarios/bci-examples/motor-imagery-CSP/motor-imagery-bci-graz-stimulator.lua</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Trials of each class</Name><DefaultValue>20</DefaultValue><Value>20</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>First class</Name><DefaultValue>OVTK_GDF_Left</DefaultValue><Value>OVTK_GDF_Left</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Second class</Name><DefaultValue>OVTK_GDF_Right</DefaultValue><Value>OVTK_GDF_Right</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Baseline (s)</Name><DefaultValue>20</DefaultValue><Value>20</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Cross before the beep (s)</Name><DefaultValue>2</DefaultValue><Value>2</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Beep before the cue (s)</Name><DefaultValue>1</DefaultValue><Value>1</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Cue (s)</Name><DefaultValue>1.25</DefaultValue><Value>1.25</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Feedback (s)</Name><DefaultValue>3.75</DefaultValue><Value>3.75</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Shortest pause (s)</Name><DefaultValue>2</DefaultValue><Value>2</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Longest pause (s)</Name><DefaultValue>4</DefaultValue><Value>4</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>160</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>304</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xd6e3f48b, 0xbee3523a)</Value></Attribute>
				<Attribute><Identifier>(0x17ee7c08, 0x94c14893)</Identifier><Value></Value></Attribute>
				<Attribute><Identifier>(0xfba64161, 0x65304e21)</Identifier><Value></Value></Attribute>
				<Attribute><Identifier>(0x61d11811, 0x71e65362)</Identifier><Value></Value></Attribute>
				<Attribute><Identifier>(0xf191c1c8, 0xa0123976)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x0000000b)</Identifier>
			<Name>Graz visualization</Name>
			<AlgorithmClassIdentifier>(0x00dd290d, 0x5f142820)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Amplitude</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Confusion Matrix</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Show instruction</Name><DefaultValue>true</DefaultValue><Value>true</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Show feedback</Name><DefaultValue>false</DefaultValue><Value>true</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Delay feedback</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Show accuracy</Name><DefaultValue>false</DefaultValue><Value>true</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Predictions to integrate</Name><DefaultValue>5</DefaultValue><Value>5</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Positive feedback only</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>288</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>416</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x602ceb3f, 0xd3bc74aa)</Value></Attribute>
			</Attributes>
		</Box>
	</Boxes>
	<Links>
		<Link>
			<Identifier>(0x00000001, 0x00000003)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000002)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000004)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>2</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000002)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000006)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>2</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000005)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000008)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000007)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000009)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>2</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000007)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x0000000c)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x0000000a)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000b)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x0000000d)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000007)</BoxIdentifier><BoxOutputIndex>2</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000b)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
		</Link>
	</Links>
	<Comments>
		<Comment>
			<Identifier>(0x00000001, 0x00000011)</Identifier>
			<Text>&lt;b&gt;Left or right hand, with no calibration&lt;/b&gt;
1. In the Acquisition Server, name the
channels. The cap needs C3 and C4, and gains
from their neighbours. Press Connect and Play
there.
2. Press Play here, and wait for the end.
3. Press Stop. The recording is in OpenViBE's
user folder.</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>112</Value></Attribute>
			</Attributes>
		</Comment>
		<Comment>
			<Identifier>(0x00000001, 0x00000012)</Identifier>
			<Text>The Decoder takes raw signal, and decides 8
times a second on the last 2 s. It learns the
person's background from the start. If the
channels have no names, give them in &lt;b&gt;Channel
names&lt;/b&gt;, as in &lt;tt&gt;C3;Cz;C4&lt;/tt&gt;. A file from &lt;tt&gt;bcialign
train&lt;/tt&gt; can take the place of &lt;tt&gt;builtin:hands&lt;/tt&gt;.</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>272</Value></Attribute>
			</Attributes>
		</Comment>
		<Comment>
			<Identifier>(0x00000001, 0x00000013)</Identifier>
			<Text>At each arrow the participant imagines opening
and closing that hand, until the bar goes
away. The bar shows the choice.</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>400</Value></Attribute>
			</Attributes>
		</Comment>
	</Comments>
	<Metadata>
		<Entry>
			<Identifier>(0x0000775c, 0x000078ff)</Identifier>
			<Type>(0x3bcce5d2, 0x43f2d968)</Type>
			<Data>[{"boxIdentifier":"(0xffffffff, 0xffffffff)","childCount":1,"height":600,"identifier":"(0x00000001, 0x0000000e)","name":"Hands","parentIdentifier":"(0xffffffff, 0xffffffff)","type":1,"width":800},{"boxIdentifier":"(0xffffffff, 0xffffffff)","childCount":1,"identifier":"(0x00000001, 0x0000000f)","index":0,"name":"Hands","parentIdentifier":"(0x00000001, 0x0000000e)","type":2},{"boxIdentifier":"(0x00000001, 0x0000000b)","childCount":0,"identifier":"(0x00000001, 0x00000010)","index":0,"parentIdentifier":"(0x00000001, 0x0000000f)","type":3}]</Data>
		</Entry>
	</Metadata>
</OpenViBE-Scenario>
