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
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue>record-[$core{date}-$core{time}].ov</DefaultValue><Value>${Path_UserData}/bcialign-speller-[$core{date}-$core{time}].ov</Value><Modifiability>false</Modifiability></Setting>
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
			<Name>bcialign Speller</Name>
			<AlgorithmClassIdentifier>(0xbc1a1160, 0x00000050)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Signal</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Row selection</Name></Output>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Column selection</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Model file</Name><DefaultValue>builtin:speller</DefaultValue><Value>builtin:speller</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Speller grid (as in 6x6)</Name><DefaultValue>6x6</DefaultValue><Value>6x6</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Cue stimulations (as in OVTK_StimulationId_VisualStimulationStart)</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>State file</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Server</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Channel names (as in C3;Cz;C4)</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>400</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>320</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xd42907db, 0x47c5fd44)</Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x0000000a)</Identifier>
			<Name>Start after 10 s</Name>
			<AlgorithmClassIdentifier>(0x24fcd292, 0x5c8f6aa8)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Input Stream</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Output Stimulations</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Timeout delay</Name><DefaultValue>5</DefaultValue><Value>10</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Output Stimulation</Name><DefaultValue>OVTK_StimulationId_Label_00</DefaultValue><Value>OVTK_StimulationId_Label_00</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>80</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>144</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x1eaee00e, 0xdb05d34e)</Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x0000000b)</Identifier>
			<Name>Flashes</Name>
			<AlgorithmClassIdentifier>(0x88857f9a, 0xf560d3eb)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Incoming stimulations</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Produced stimulations</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Start stimulation</Name><DefaultValue>OVTK_StimulationId_Label_00</DefaultValue><Value>OVTK_StimulationId_Label_00</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Row stimulation base</Name><DefaultValue>OVTK_StimulationId_Label_01</DefaultValue><Value>OVTK_StimulationId_Label_01</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Column stimulation base</Name><DefaultValue>OVTK_StimulationId_Label_07</DefaultValue><Value>OVTK_StimulationId_Label_07</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Number of rows</Name><DefaultValue>6</DefaultValue><Value>6</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Number of columns</Name><DefaultValue>6</DefaultValue><Value>6</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Number of repetitions</Name><DefaultValue>5</DefaultValue><Value>12</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Number of trials</Name><DefaultValue>5</DefaultValue><Value>10</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Flash duration (in sec)</Name><DefaultValue>0.075</DefaultValue><Value>0.125</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>No flash duration (in sec)</Name><DefaultValue>0.125</DefaultValue><Value>0.0625</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Inter-repetition delay (in sec)</Name><DefaultValue>2</DefaultValue><Value>0</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Inter-trial delay (in sec)</Name><DefaultValue>5</DefaultValue><Value>5</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Avoid neighbor flashing</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>80</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>272</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x8137c905, 0x9ae4ae4b)</Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x0000000d)</Identifier>
			<Name>Letters to copy</Name>
			<AlgorithmClassIdentifier>(0x0b5a2787, 0x02750621)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Timeline</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0xb0d0db45, 0x49cbc34a)</TypeIdentifier><Name>Lua Script</Name><DefaultValue></DefaultValue><Value>${Path_Data}/scenarios/bci-examples/p300-speller-xDAWN/p300-speller-target.lua</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Word (as in hello, or empty for random letters)</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Row stimulation base</Name><DefaultValue>OVTK_StimulationId_Label_01</DefaultValue><Value>OVTK_StimulationId_Label_01</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Column stimulation base</Name><DefaultValue>OVTK_StimulationId_Label_07</DefaultValue><Value>OVTK_StimulationId_Label_07</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Delay (s)</Name><DefaultValue>2</DefaultValue><Value>2</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>256</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>352</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xd6e3f48b, 0xbee3523a)</Value></Attribute>
				<Attribute><Identifier>(0x17ee7c08, 0x94c14893)</Identifier><Value></Value></Attribute>
				<Attribute><Identifier>(0xfba64161, 0x65304e21)</Identifier><Value></Value></Attribute>
				<Attribute><Identifier>(0x61d11811, 0x71e65362)</Identifier><Value></Value></Attribute>
				<Attribute><Identifier>(0xf191c1c8, 0xa0123976)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x0000000f)</Identifier>
			<Name>P300 Speller Visualization</Name>
			<AlgorithmClassIdentifier>(0x195e41d6, 0x6e684d47)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Sequence stimulations</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Target stimulations</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Row selection stimulations</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Column selection stimulations</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Target / Non target flagging (deprecated)</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Interface filename</Name><DefaultValue>${Path_Data}/plugins/simple-visualization/p300-speller.ui</DefaultValue><Value>${Path_Data}/plugins/simple-visualization/p300-speller.ui</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Row stimulation base</Name><DefaultValue>OVTK_StimulationId_Label_01</DefaultValue><Value>OVTK_StimulationId_Label_01</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Column stimulation base</Name><DefaultValue>OVTK_StimulationId_Label_07</DefaultValue><Value>OVTK_StimulationId_Label_07</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x7f45a2a9, 0x7db12219)</TypeIdentifier><Name>Flash background color</Name><DefaultValue>10,10,10</DefaultValue><Value>10,10,10</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x7f45a2a9, 0x7db12219)</TypeIdentifier><Name>Flash foreground color</Name><DefaultValue>100,100,100</DefaultValue><Value>100,100,100</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Flash font size</Name><DefaultValue>100</DefaultValue><Value>56</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x7f45a2a9, 0x7db12219)</TypeIdentifier><Name>No flash background color</Name><DefaultValue>0,0,0</DefaultValue><Value>0,0,0</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x7f45a2a9, 0x7db12219)</TypeIdentifier><Name>No flash foreground color</Name><DefaultValue>50,50,50</DefaultValue><Value>30,30,30</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>No flash font size</Name><DefaultValue>75</DefaultValue><Value>40</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x7f45a2a9, 0x7db12219)</TypeIdentifier><Name>Target background color</Name><DefaultValue>10,40,10</DefaultValue><Value>10,40,10</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x7f45a2a9, 0x7db12219)</TypeIdentifier><Name>Target foreground color</Name><DefaultValue>60,100,60</DefaultValue><Value>60,100,60</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Target font size</Name><DefaultValue>100</DefaultValue><Value>40</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x7f45a2a9, 0x7db12219)</TypeIdentifier><Name>Selected background color</Name><DefaultValue>70,20,20</DefaultValue><Value>15,25,60</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x7f45a2a9, 0x7db12219)</TypeIdentifier><Name>Selected foreground color</Name><DefaultValue>30,10,10</DefaultValue><Value>100,100,100</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Selected font size</Name><DefaultValue>100</DefaultValue><Value>40</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>256</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>480</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x8d89d30c, 0xa939693a)</Value></Attribute>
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
			<Identifier>(0x00000001, 0x0000000e)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x0000000b)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000d)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000010)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x0000000b)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000011)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x0000000d)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000012)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000007)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxInputIndex>2</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000013)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000007)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxInputIndex>3</BoxInputIndex></Target>
		</Link>
	</Links>
	<Comments>
		<Comment>
			<Identifier>(0x00000001, 0x00000017)</Identifier>
			<Text>&lt;b&gt;A P300 speller, with no calibration&lt;/b&gt;
1. In the Acquisition Server, choose your
amplifier. A good cap has Fz, Cz, Pz, P3, P4,
PO7, PO8 and Oz. Press Connect and Play there.
2. Press Play here, and wait for the end.
3. Press Stop. The recording is in OpenViBE's
user folder.</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>96</Value></Attribute>
			</Attributes>
		</Comment>
		<Comment>
			<Identifier>(0x00000001, 0x00000018)</Identifier>
			<Text>&lt;b&gt;The grid flashes. Do not use it with a person
who has photosensitive epilepsy.&lt;/b&gt;</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>224</Value></Attribute>
			</Attributes>
		</Comment>
		<Comment>
			<Identifier>(0x00000001, 0x00000019)</Identifier>
			<Text>The Speller takes raw signal, and learns the
person from the grid. It is never told the
letter to copy. With a &lt;b&gt;State file&lt;/b&gt;, it goes on
from the last session, and fewer repetitions
of &lt;b&gt;Flashes&lt;/b&gt; will do.</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>336</Value></Attribute>
			</Attributes>
		</Comment>
		<Comment>
			<Identifier>(0x00000001, 0x0000001a)</Identifier>
			<Text>The participant looks at the letter that was
shown in green, and counts its flashes. For
free spelling, delete &lt;b&gt;Letters to copy&lt;/b&gt;.</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>448</Value></Attribute>
			</Attributes>
		</Comment>
	</Comments>
	<Metadata>
		<Entry>
			<Identifier>(0x0000775c, 0x000078ff)</Identifier>
			<Type>(0x3bcce5d2, 0x43f2d968)</Type>
			<Data>[{"boxIdentifier":"(0xffffffff, 0xffffffff)","childCount":1,"height":760,"identifier":"(0x00000001, 0x00000014)","name":"Speller","parentIdentifier":"(0xffffffff, 0xffffffff)","type":1,"width":800},{"boxIdentifier":"(0xffffffff, 0xffffffff)","childCount":1,"identifier":"(0x00000001, 0x00000015)","index":0,"name":"Speller","parentIdentifier":"(0x00000001, 0x00000014)","type":2},{"boxIdentifier":"(0x00000001, 0x0000000f)","childCount":0,"identifier":"(0x00000001, 0x00000016)","index":0,"parentIdentifier":"(0x00000001, 0x00000015)","type":3}]</Data>
		</Entry>
	</Metadata>
</OpenViBE-Scenario>
