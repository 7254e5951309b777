<OpenViBE-Scenario>
	<FormatVersion>2</FormatVersion>
	<Creator>bcialign</Creator>
	<CreatorVersion>1</CreatorVersion>
	<Boxes>
		<Box>
			<Identifier>(0x00000001, 0x00000001)</Identifier>
			<Name>recording.csv</Name>
			<AlgorithmClassIdentifier>(0x336a3d9a, 0x753f1ba4)</AlgorithmClassIdentifier>
			<Outputs>
				<Output><TypeIdentifier>(0x5ba36127, 0x195feae1)</TypeIdentifier><Name>Output stream</Name></Output>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Output stimulation</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue></DefaultValue><Value>${Player_ScenarioDirectory}/recording.csv</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>288</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>64</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xa9cdc629, 0xb153eb33)</Value></Attribute>
				<Attribute><Identifier>(0x30a4e5c9, 0x83502953)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000002)</Identifier>
			<Name>End of the signal</Name>
			<AlgorithmClassIdentifier>(0x24fcd292, 0x5c8f6aa8)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Input Stream</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Output Stimulations</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Timeout delay</Name><DefaultValue>5</DefaultValue><Value>2</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Output Stimulation</Name><DefaultValue>OVTK_StimulationId_Label_00</DefaultValue><Value>OVTK_StimulationId_Label_00</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>96</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>176</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x1eaee00e, 0xdb05d34e)</Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000004)</Identifier>
			<Name>Stop</Name>
			<AlgorithmClassIdentifier>(0x5f426dce, 0x08456e13)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations</Name></Input>
			</Inputs>
			<Settings>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Stimulation name</Name><DefaultValue>OVTK_StimulationId_Label_00</DefaultValue><Value>OVTK_StimulationId_Label_00</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0xcc14d8d6, 0xf27ecb73)</TypeIdentifier><Name>Action to perform</Name><DefaultValue>Pause</DefaultValue><Value>Stop</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>96</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>288</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x568d148e, 0x650792b3)</Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000006)</Identifier>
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
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 1</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 2</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 3</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 4</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 5</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 6</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 7</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 8</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 9</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 10</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 11</Name></Output>
				<Output><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Scores of label 12</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Model file</Name><DefaultValue></DefaultValue><Value>${Player_ScenarioDirectory}/decoder.model</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Class stimulations</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Rest stimulations</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Cue stimulations</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Window (s)</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Half-life (trials)</Name><DefaultValue>0</DefaultValue><Value>0</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Freeze after (trials)</Name><DefaultValue>0</DefaultValue><Value>0</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>State file</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Step (s)</Name><DefaultValue>0</DefaultValue><Value>0</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x512a166f, 0x5c3ef83f)</TypeIdentifier><Name>Abstain below</Name><DefaultValue>0</DefaultValue><Value>0</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Learn from cues</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Server</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Channel names (as in C3;Cz;C4)</Name><DefaultValue></DefaultValue><Value></Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x79a9edeb, 0x245d83fc)</TypeIdentifier><Name>Speller grid (as in 6x6)</Name><DefaultValue></DefaultValue><Value>6x6</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>384</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>176</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x5dd2c855, 0x102ce3fe)</Value></Attribute>
				<Attribute><Identifier>(0x17ee7c08, 0x94c14893)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000009)</Identifier>
			<Name>labels.csv</Name>
			<AlgorithmClassIdentifier>(0x428375e8, 0x325f2db9)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Input stream</Name></Input>
			</Inputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue>record-[$core{date}-$core{time}].csv</DefaultValue><Value>${Player_ScenarioDirectory}/labels.csv</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Precision</Name><DefaultValue>10</DefaultValue><Value>15</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Append data</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Only last matrix</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>192</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>272</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xc33e47e0, 0x70e5f31b)</Value></Attribute>
				<Attribute><Identifier>(0x527ad68d, 0x16d746a0)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x0000000b)</Identifier>
			<Name>scores.csv</Name>
			<AlgorithmClassIdentifier>(0x428375e8, 0x325f2db9)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Input stream</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations stream</Name></Input>
			</Inputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue>record-[$core{date}-$core{time}].csv</DefaultValue><Value>${Player_ScenarioDirectory}/scores.csv</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Precision</Name><DefaultValue>10</DefaultValue><Value>15</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Append data</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Only last matrix</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>208</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>400</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xc33e47e0, 0x70e5f31b)</Value></Attribute>
				<Attribute><Identifier>(0x527ad68d, 0x16d746a0)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x0000000d)</Identifier>
			<Name>probabilities.csv</Name>
			<AlgorithmClassIdentifier>(0x428375e8, 0x325f2db9)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Input stream</Name></Input>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Stimulations stream</Name></Input>
			</Inputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue>record-[$core{date}-$core{time}].csv</DefaultValue><Value>${Player_ScenarioDirectory}/probabilities.csv</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Precision</Name><DefaultValue>10</DefaultValue><Value>15</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Append data</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Only last matrix</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>240</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>496</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xc33e47e0, 0x70e5f31b)</Value></Attribute>
				<Attribute><Identifier>(0x527ad68d, 0x16d746a0)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x0000000f)</Identifier>
			<Name>Voting on rows</Name>
			<AlgorithmClassIdentifier>(0xfaf62c2b, 0x0b75d1b3)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 1</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 2</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 3</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 4</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 5</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 6</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Classification choice</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Number of repetitions</Name><DefaultValue>12</DefaultValue><Value>15</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Target class label</Name><DefaultValue>OVTK_StimulationId_Target</DefaultValue><Value>OVTK_StimulationId_Target</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Non target class label</Name><DefaultValue>OVTK_StimulationId_NonTarget</DefaultValue><Value>OVTK_StimulationId_NonTarget</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Reject class label</Name><DefaultValue>OVTK_StimulationId_Label_00</DefaultValue><Value>OVTK_StimulationId_Label_00</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Result class label base</Name><DefaultValue>OVTK_StimulationId_Label_01</DefaultValue><Value>OVTK_StimulationId_Label_01</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Choose one if ex-aequo</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>352</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>368</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x2de40e81, 0xb57ffcaa)</Value></Attribute>
				<Attribute><Identifier>(0x527ad68d, 0x16d746a0)</Identifier><Value></Value></Attribute>
				<Attribute><Identifier>(0xfba64161, 0x65304e21)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000016)</Identifier>
			<Name>rows.csv</Name>
			<AlgorithmClassIdentifier>(0x428375e8, 0x325f2db9)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Input stream</Name></Input>
			</Inputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue>record-[$core{date}-$core{time}].csv</DefaultValue><Value>${Player_ScenarioDirectory}/rows.csv</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Precision</Name><DefaultValue>10</DefaultValue><Value>15</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Append data</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Only last matrix</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>352</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>480</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xc33e47e0, 0x70e5f31b)</Value></Attribute>
				<Attribute><Identifier>(0x527ad68d, 0x16d746a0)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x00000018)</Identifier>
			<Name>Voting on columns</Name>
			<AlgorithmClassIdentifier>(0xfaf62c2b, 0x0b75d1b3)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 1</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 2</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 3</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 4</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 5</Name></Input>
				<Input><TypeIdentifier>(0x544a003e, 0x6dcba5f6)</TypeIdentifier><Name>Classification result 6</Name></Input>
			</Inputs>
			<Outputs>
				<Output><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Classification choice</Name></Output>
			</Outputs>
			<Settings>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Number of repetitions</Name><DefaultValue>12</DefaultValue><Value>15</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Target class label</Name><DefaultValue>OVTK_StimulationId_Target</DefaultValue><Value>OVTK_StimulationId_Target</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Non target class label</Name><DefaultValue>OVTK_StimulationId_NonTarget</DefaultValue><Value>OVTK_StimulationId_NonTarget</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Reject class label</Name><DefaultValue>OVTK_StimulationId_Label_00</DefaultValue><Value>OVTK_StimulationId_Label_00</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2c132d6e, 0x44ab0d97)</TypeIdentifier><Name>Result class label base</Name><DefaultValue>OVTK_StimulationId_Label_01</DefaultValue><Value>OVTK_StimulationId_Label_07</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Choose one if ex-aequo</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>512</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>368</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0x2de40e81, 0xb57ffcaa)</Value></Attribute>
				<Attribute><Identifier>(0x527ad68d, 0x16d746a0)</Identifier><Value></Value></Attribute>
				<Attribute><Identifier>(0xfba64161, 0x65304e21)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
		<Box>
			<Identifier>(0x00000001, 0x0000001f)</Identifier>
			<Name>columns.csv</Name>
			<AlgorithmClassIdentifier>(0x428375e8, 0x325f2db9)</AlgorithmClassIdentifier>
			<Inputs>
				<Input><TypeIdentifier>(0x6f752dd0, 0x082a321e)</TypeIdentifier><Name>Input stream</Name></Input>
			</Inputs>
			<Settings>
				<Setting><TypeIdentifier>(0x330306dd, 0x74a95f98)</TypeIdentifier><Name>Filename</Name><DefaultValue>record-[$core{date}-$core{time}].csv</DefaultValue><Value>${Player_ScenarioDirectory}/columns.csv</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x007deef9, 0x2f3e95c6)</TypeIdentifier><Name>Precision</Name><DefaultValue>10</DefaultValue><Value>15</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Append data</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
				<Setting><TypeIdentifier>(0x2cdb2f0b, 0x12f231ea)</TypeIdentifier><Name>Only last matrix</Name><DefaultValue>false</DefaultValue><Value>false</Value><Modifiability>false</Modifiability></Setting>
			</Settings>
			<Attributes>
				<Attribute><Identifier>(0x207c9054, 0x3c841b63)</Identifier><Value>512</Value></Attribute>
				<Attribute><Identifier>(0x1fa7a38f, 0x54edbe0b)</Identifier><Value>480</Value></Attribute>
				<Attribute><Identifier>(0x4e7b798a, 0x183beafb)</Identifier><Value>(0xc33e47e0, 0x70e5f31b)</Value></Attribute>
				<Attribute><Identifier>(0x527ad68d, 0x16d746a0)</Identifier><Value></Value></Attribute>
			</Attributes>
		</Box>
	</Boxes>
	<Links>
		<Link>
			<Identifier>(0x00000001, 0x00000003)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000002)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000005)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000002)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000004)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000007)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000008)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000001)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x0000000a)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000009)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x0000000c)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>1</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000b)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x0000000e)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>2</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000d)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000010)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>3</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000011)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>4</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000012)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>5</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxInputIndex>2</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000013)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>6</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxInputIndex>3</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000014)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>7</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxInputIndex>4</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000015)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>8</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxInputIndex>5</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000017)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x0000000f)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000016)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000019)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>9</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000018)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x0000001a)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>10</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000018)</BoxIdentifier><BoxInputIndex>1</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x0000001b)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>11</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000018)</BoxIdentifier><BoxInputIndex>2</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x0000001c)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>12</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000018)</BoxIdentifier><BoxInputIndex>3</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x0000001d)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>13</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000018)</BoxIdentifier><BoxInputIndex>4</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x0000001e)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000006)</BoxIdentifier><BoxOutputIndex>14</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x00000018)</BoxIdentifier><BoxInputIndex>5</BoxInputIndex></Target>
		</Link>
		<Link>
			<Identifier>(0x00000001, 0x00000020)</Identifier>
			<Source><BoxIdentifier>(0x00000001, 0x00000018)</BoxIdentifier><BoxOutputIndex>0</BoxOutputIndex></Source>
			<Target><BoxIdentifier>(0x00000001, 0x0000001f)</BoxIdentifier><BoxInputIndex>0</BoxInputIndex></Target>
		</Link>
	</Links>
	<Comments>
		<Comment>
			<Identifier>(0x00000001, 0x00000021)</Identifier>
			<Text>&lt;b&gt;Decode each flash of a recording, and spell&lt;/b&gt;
Save this scenario in a folder of your own,
beside a &lt;b&gt;recording.csv&lt;/b&gt; that you made with
&lt;tt&gt;bcialign convert FILE recording.csv&lt;/tt&gt;
&lt;tt&gt;--study study.yaml&lt;/tt&gt;</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>80</Value></Attribute>
			</Attributes>
		</Comment>
		<Comment>
			<Identifier>(0x00000001, 0x00000022)</Identifier>
			<Text>&lt;b&gt;Model file&lt;/b&gt; is a file from &lt;tt&gt;bcialign train&lt;/tt&gt;, or
&lt;tt&gt;builtin:speller&lt;/tt&gt;, which needs no file. The
Decoder takes raw signal: put no filter before
it.</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>208</Value></Attribute>
			</Attributes>
		</Comment>
		<Comment>
			<Identifier>(0x00000001, 0x00000023)</Identifier>
			<Text>The added outputs give the scores of each row
and column to two stock Voting Classifiers.
Set their &lt;b&gt;Number of repetitions&lt;/b&gt; to the
sequences in a letter. Empty &lt;b&gt;Speller grid&lt;/b&gt; if
the flashes have no labels.</Text>
			<Attributes>
				<Attribute><Identifier>(0x473d9a43, 0x97fc0a97)</Identifier><Value>784</Value></Attribute>
				<Attribute><Identifier>(0x7234b86b, 0x2b8651a5)</Identifier><Value>336</Value></Attribute>
			</Attributes>
		</Comment>
	</Comments>
</OpenViBE-Scenario>
